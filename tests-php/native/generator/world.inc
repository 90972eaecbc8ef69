<?php

declare(strict_types=1);

/**
 * What one run of a case can see and change. Every piece of PHP code that a verb sets off calls disturb(), which
 * changes what later callbacks read. So a result that was computed too early, or too late, comes out different.
 */
final class World
{
    public static ?self $current = null;

    /** @var list<string> */
    public array $events = [];
    /** Callbacks capture this by reference, and some rows hold a reference to it. */
    public int $shared = 3;
    public Item $item;
    /** @var list<Item> */
    public array $watched = [];
    public ?Ds\Collection $receiver = null;
    public bool $changesReceiver = false;

    public function __construct()
    {
        Item::$rate = 2;
        $this->item = new Item(4, 2, 1.5, 'own', Status::Paid);
    }

    public static function disturb(string $event): void
    {
        $world = self::$current;
        if ($world === null) {
            return;
        }
        $time = array_push($world->events, $event);
        $world->shared = $time % 7 + 1;
        $world->item->qty = $time % 5;
        Item::$rate = $time % 3 + 1;
        for ($step = 1; $step <= 3 && $world->watched; $step++) {
            $world->watched[($time * 7 + $step * 11) % count($world->watched)]->change($time);
        }
        if ($world->changesReceiver && $time % 3 === 0) {
            $world->changeReceiver($time);
        }
    }

    private function changeReceiver(int $time): void
    {
        // The change can run destructors, which come back here.
        [$receiver, $this->changesReceiver] = [$this->receiver, false];
        match (true) {
            $receiver === null || $receiver->isEmpty() => null,
            $receiver instanceof Ds\Sequence && $time < 9 => $receiver->reverse(),
            $receiver instanceof Ds\Sequence => $receiver->shift(),
            default => $receiver->clear(),
        };
        $this->changesReceiver = true;
    }
}

/** An identity function that no evaluator may skip. */
function noted(mixed $value): mixed
{
    World::disturb('noted ' . (is_scalar($value) ? var_export($value, true) : get_debug_type($value)));
    return $value;
}
