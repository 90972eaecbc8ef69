<?php

/** The classes, constants and functions that generated callbacks and inputs name. */

declare(strict_types=1);

require_once __DIR__ . '/world.inc';

const LIMIT = 10;
const PRIMES = [2, 3, 5, 7];
const SIZES = ['ant' => 1, 'bee' => 2, 7 => 3, '' => 4];

enum Status: string
{
    case Open = 'open';
    case Paid = 'paid';
    case Void = 'void';

    public const FIRST = self::Open;

    public function weight(): int
    {
        return match ($this) {
            self::Open => 3,
            self::Paid => 1,
            self::Void => 2,
        };
    }
}

const SAMPLE_ROW = [
    'id' => 1, 'qty' => 2, 'price' => 0.5, 'name' => 'ant', 'active' => true, 'status' => Status::Open,
    'tags' => [1, 2], 'owner' => ['id' => 1], 7 => 7,
];

enum Suit
{
    case Clubs;
}

interface Marked
{
}

class Item
{
    public const STEP = 3;
    protected const HIDDEN = 5;

    public static int $rate = 2;

    public bool $active;
    public array $tags;
    public readonly int $code;
    protected int $level;
    private int $secret;

    public function __construct(
        public int $id = 1,
        public $qty = 1,
        public float $price = 1.0,
        public string $name = 'ant',
        public Status $status = Status::Open,
        public ?Item $parent = null,
    ) {
        $this->active = $id % 3 !== 0;
        $this->tags = [$id % 4, 2, 7];
        $this->code = $id % 10;
        $this->level = $id % 5;
        $this->secret = $id % 7;
    }

    public function getId(): int
    {
        return $this->id;
    }

    public function getQty(): int
    {
        return $this->qty;
    }

    public function getName(): string
    {
        return $this->name;
    }

    public function getSecret()
    {
        return $this->secret;
    }

    public function total(): float
    {
        return $this->price * $this->getQty();
    }

    public function widened(): float
    {
        return $this->id;
    }

    public function plus(int $more = 2)
    {
        return $this->hidden() + $more + static::STEP;
    }

    public function depth(): int
    {
        return $this->parent === null ? 0 : $this->parent->depth() + 1;
    }

    public static function twice(int|float $number): int|float
    {
        return $number * 2;
    }

    public function change(int $time): void
    {
        [$this->id, $this->qty, $this->secret, $this->name] = [$time % 50, $time % 9, $time % 4, "n$time"];
        $this->active = $time % 2 === 0;
    }

    private function hidden(): int
    {
        return $this->secret;
    }
}

const SAMPLE_ITEM = new Item();
const SAMPLE_DATE = new DateTimeImmutable('@3');

final class Overriding extends Item implements Marked
{
    public const STEP = 4;

    public function getId(): int
    {
        return $this->level - 1;
    }

    public function getName(): string
    {
        return parent::getName() . '!';
    }

    public function plus(int $more = 9)
    {
        return $more;
    }
}

/** Has a second `$secret` and `hidden()`. Which one is meant depends on the reader's scope. */
final class Shadowing extends Item
{
    public int $level;
    public int $secret = 100;

    public function hidden(): int
    {
        return 200;
    }
}

final class Noisy extends Item
{
    public function getId(): int
    {
        return noted($this->id);
    }

    public function getQty(): int
    {
        return noted(1);
    }
}

final class Magic extends Item
{
    public function __get(string $name): mixed
    {
        World::disturb("__get $name");
        return $name === 'name' ? 'magic' : 6;
    }

    public function __isset(string $name): bool
    {
        World::disturb("__isset $name");
        return $name !== 'id';
    }

    public function __call(string $name, array $arguments): int
    {
        World::disturb("__call $name");
        return 8;
    }
}

/** The World does not watch these, so each dies when a collection lets go of it. */
final class Doomed extends Item
{
    public function __destruct()
    {
        World::disturb("__destruct $this->id");
    }
}

final class Hashed extends Item implements Ds\Hashable
{
    public function hash(): int
    {
        World::disturb("hash $this->code");
        return $this->code;
    }

    public function equals($other): bool
    {
        World::disturb("equals $this->code");
        return $other instanceof self && $other->code === $this->code;
    }
}

#[AllowDynamicProperties]
final class Dynamic extends Item
{
}

/** Item's names in other slots. */
final class Stranger
{
    public $name = 'stranger';
    public $price = 2;
    public $id = 2.5;
    public $secret = 9;
    private $qty = 4;

    public function getId()
    {
        return $this->qty;
    }
}

final class Offsets implements ArrayAccess, Countable
{
    public function offsetExists(mixed $offset): bool
    {
        return noted($offset) !== 'id';
    }

    public function offsetGet(mixed $offset): mixed
    {
        return noted($offset) === 'name' ? 'offset' : 5;
    }

    public function offsetSet(mixed $offset, mixed $value): void
    {
    }

    public function offsetUnset(mixed $offset): void
    {
    }

    public function count(): int
    {
        return noted(2);
    }
}

final class Text
{
    public function __toString(): string
    {
        return noted('12');
    }
}

/** Hides a mistyped operand from the compiler, which would refuse some. */
function itself(mixed $value): mixed
{
    return $value;
}

function halved(int $number): int
{
    return $number >> 1;
}

function switched(mixed $value): int
{
    switch ($value) {
        case 0:
            return 1;
        case 7:
        case 2:
            return 2;
    }
    return 3;
}

function rescued(mixed $number): int
{
    try {
        return 10 % $number;
    } catch (Error) {
        return -1;
    }
}

function second(mixed $list): mixed
{
    [, $second] = $list;
    return $second;
}

function counted(): int
{
    return ++World::$current->shared;
}

/** PHP 8.4 and later warn of each use. */
#[Deprecated]
function retired(mixed $value): mixed
{
    return $value;
}

final class Retired
{
    #[Deprecated]
    public const LIMIT = 4;
}

/** To call this on the trait itself is deprecated. */
trait Helps
{
    public static function one(): int
    {
        return 1;
    }
}

final class Undated extends DateTime
{
    public function __construct()
    {
    }

    public function __serialize(): array
    {
        return [];
    }
}

/** A copy whose strings are not interned, as those from a file or a database are not. */
function fresh(mixed $value): mixed
{
    return unserialize(serialize($value));
}

function without(array|object $row, int|string $field): array|object
{
    if (is_array($row)) {
        unset($row[$field]);
    } else {
        unset($row->$field);
    }
    return $row;
}

function having(array|object $row, int|string $field, mixed $value): array|object
{
    is_array($row) ? $row[$field] = $value : $row->$field = $value;
    return $row;
}

/** Makes a field a reference to what disturb() changes. */
function linked(array|object $row, int|string $field): array|object
{
    is_array($row) ? $row[$field] = &World::$current->shared : $row->$field = &World::$current->shared;
    return $row;
}

/** Gives an object a table of properties beside its slots. */
function listed(object $object): object
{
    foreach ($object as $ignored) {
    }
    return $object;
}

function uninitialised(): Item
{
    return (new ReflectionClass(Item::class))->newInstanceWithoutConstructor();
}

/** Needs PHP 8.4. */
function ghost(mixed ...$arguments): Item
{
    $initialise = fn (Item $item) => $item->__construct(...noted($arguments));
    return (new ReflectionClass(Item::class))->newLazyGhost($initialise);
}

/** Needs PHP 8.4. */
function proxy(mixed ...$arguments): Item
{
    return (new ReflectionClass(Item::class))->newLazyProxy(fn () => new Item(...noted($arguments)));
}

/** Needs PHP 8.4. The slots of a proxy stay empty after it has been initialised. */
function used_proxy(mixed ...$arguments): Item
{
    $proxy = proxy(...$arguments);
    (new ReflectionClass(Item::class))->initializeLazyObject($proxy);
    return $proxy;
}

// Older PHPs cannot parse hooks.
if (PHP_VERSION_ID >= 80400) {
    eval('final class Hooked extends Item {
        public int $id { get => $this->id ^ 1; }
        public $qty { get => noted($this->qty); }
        public string $name { set => "<$value>"; }
        public int $extra { get => $this->code + 1; }
    }');
}
