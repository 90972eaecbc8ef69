<?php

declare(strict_types=1);

/** A key whose hash is shared by a third of all tickets, so that equals() has work to do. */
final class Ticket implements Ds\Hashable
{
    public function __construct(public readonly int $number)
    {
    }

    public function hash(): int
    {
        return $this->number % 3;
    }

    public function equals(mixed $obj): bool
    {
        return $this->number === $obj->number;
    }
}

/** Seeded random choices. A run keeps to one kind of key and one of value, to stay on each storage's own path. */
final class Dice
{
    /** Kinds on which `<=>` is a total order, so that every correct sort gives one answer. */
    public const ORDERED_KINDS = ['ids', 'ints', 'wide ints', 'floats', 'numbers', 'words'];

    public readonly string $keyKind;
    public readonly string $valueKind;
    private readonly Random\Randomizer $random;
    private readonly stdClass $object;
    private int $lastId = -1;

    public function __construct(int $seed)
    {
        $kinds = [...self::ORDERED_KINDS, 'anything'];
        $this->random = new Random\Randomizer(new Random\Engine\Xoshiro256StarStar($seed));
        $this->object = new stdClass();
        $this->valueKind = $kinds[$seed % count($kinds)];
        $this->keyKind = $this->pick($kinds);
    }

    public function between(int $least, int $most): int
    {
        return $this->random->getInt($least, $most);
    }

    public function oneIn(int $times): bool
    {
        return $this->between(1, $times) === 1;
    }

    /** @param non-empty-list<mixed> $choices */
    public function pick(array $choices): mixed
    {
        return $choices[$this->between(0, count($choices) - 1)];
    }

    public function key(): mixed
    {
        return $this->ofKind($this->keyKind);
    }

    public function value(): mixed
    {
        return $this->ofKind($this->valueKind);
    }

    /**
     * Usually a few results of $make, sometimes enough to outgrow a capacity.
     *
     * @return list<mixed>
     */
    public function several(Closure $make): array
    {
        $results = [];
        for ($left = $this->between(0, $this->oneIn(4) ? 35 : 3); $left > 0; $left--) {
            $results[] = $make();
        }
        return $results;
    }

    private function ofKind(string $kind): mixed
    {
        $small = $this->between(-40, 40);
        return match ($kind) {
            'ids' => $this->oneIn(20) ? abs($small) : ++$this->lastId,
            'ints' => $small,
            // Multiples of 2048 convert to float exactly, so these stay ordered if a sum overflows.
            'wide ints' => $small << $this->pick([12, 32, 57]),
            'floats' => $small === 1 ? -0.0 : $small / 10.0,
            'numbers' => $this->pick([$small, $small / 2.0, (string) $small]),
            'words' => "w$small",
            'anything' => $this->pick([
                $small, $small / 2.0, "$small", "w$small", '', null, true, false, NAN, INF,
                [], [$small % 3], ['a' => "$small"], $this->object, new Ticket($small % 8),
            ]),
        };
    }
}
