<?php

/** Seeded inputs on which PHP's loose comparison, array keys and JSON each lose something. */

declare(strict_types=1);

/** Declared in neither alphabetical order nor that of any value. */
enum Suit
{
    case Spades;
    case Clubs;
    case Hearts;
}

enum Status: string
{
    case Open = 'open';
    case Done = 'done';
    case Ten = '10';
}

enum Level: int
{
    case High = 10;
    case Low = 1;
    case Middle = 5;
}

final class Awkward
{
    public const INTS = [0, 1, 2, -1, 4, 5, 10, 1000, 2024, 2 ** 53, 2 ** 53 + 1, PHP_INT_MAX, PHP_INT_MIN];
    public const FLOATS = [
        0.0, -0.0, 1.0, 4.0, 4.5, 0.3, 0.1 + 0.2, 1000.0, 1e25, -1e308, 5e-324, 2.0 ** 53, 2.0 ** 53 + 2, 2.0 ** 63,
        INF, -INF,
    ];
    /** The strings that an array turns into int keys. */
    public const INT_STRINGS = ['0', '1', '2', '-1', '5', '10', '1000', '2024', '9007199254740993'];
    public const NUMERIC_STRINGS = [
        '01', '1.0', '1e0', ' 1', '1 ', '+1', '-0', '4.5', '4.50', '.3', '1e3', '0e12', '0e13', '1e999', '2e999',
        '9007199254740992.0', '9007199254740993.0', '9223372036854775807', '9223372036854775808',
        '9223372036854775809',
    ];
    public const WORDS = ['', ' ', 'a', 'A', '3A', '1B', '1e', '0x1A', 'open', 'INF', 'null', "a\0b", 'é'];

    private readonly Random\Randomizer $random;
    /** @var list<object> */
    private readonly array $dates;

    public function __construct(int $seed)
    {
        $this->random = new Random\Randomizer(new Random\Engine\Xoshiro256StarStar($seed));
        // The first three are one instant.
        $this->dates = [
            new DateTimeImmutable('2024-03-01 12:00 UTC'),
            new DateTimeImmutable('2024-03-01 13:00 +01:00'),
            new DateTime('2024-03-01 12:00 UTC'),
            new DateTimeImmutable('2024-03-01 12:00:00.000001 UTC'),
            new DateTime('1969-12-31 UTC'),
        ];
    }

    public function between(int $least, int $most): int
    {
        return $this->random->getInt($least, $most);
    }

    /** @param non-empty-array<mixed> $choices */
    public function pick(array $choices): mixed
    {
        return array_values($choices)[$this->between(0, count($choices) - 1)];
    }

    /** @return list<mixed> */
    public function shuffled(array $values): array
    {
        return $this->random->shuffleArray($values);
    }

    /** @return list<mixed> */
    public function several(Closure $make, int $least = 1, int $most = 10): array
    {
        $results = [];
        for ($left = $this->between($least, $most); $left > 0; $left--) {
            $results[] = $make();
        }
        return $results;
    }

    /** Rich in `e` and digits, so that many are numeric strings. */
    public function hexId(): string
    {
        return implode($this->several(fn (): string => $this->pick(['0', '0', '1', '3', '9', 'e', 'e', 'b']), 2, 4));
    }

    public function string(): string
    {
        return $this->pick($this->pick([self::INT_STRINGS, self::NUMERIC_STRINGS, self::WORDS, [$this->hexId()]]));
    }

    public function arrayKey(): int|string
    {
        return $this->between(0, 2) === 0 ? $this->pick(self::INTS) : $this->string();
    }

    public function scalar(): int|float|string|bool|null
    {
        return $this->pick($this->pick([self::INTS, self::FLOATS, [null, true, false], [$this->string()]]));
    }

    public function enumCase(): UnitEnum
    {
        return $this->pick([...Suit::cases(), ...Status::cases(), ...Level::cases()]);
    }

    public function date(): DateTimeInterface
    {
        return $this->pick($this->dates);
    }

    /** What the recursive verbs do not open. */
    public function leaf(): mixed
    {
        return match ($this->between(0, 9)) {
            0 => $this->enumCase(),
            1 => $this->date(),
            2 => $this->tree(),
            default => $this->scalar(),
        };
    }

    public function value(): mixed
    {
        return match ($this->between(0, 9)) {
            0 => $this->several($this->scalar(...), 0, 2),
            1 => [$this->string() => [$this->leaf()]],
            default => $this->leaf(),
        };
    }

    /**
     * Half of the lists keep to one kind, as collections store ints, floats and strings in ways of their own.
     *
     * @return non-empty-list<mixed>
     */
    public function values(): array
    {
        return $this->several(match ($this->between(0, 5)) {
            0 => fn (): int => $this->pick(self::INTS),
            1 => fn (): float => $this->pick(self::FLOATS),
            2 => $this->string(...),
            default => $this->value(...),
        }, 1, $this->pick([3, 10, 24]));
    }

    public function tree(): Ds\Tree
    {
        $tree = new Ds\Tree($this->string());
        foreach ($this->several($this->string(...), 0, 2) as $value) {
            $tree->add(new Ds\Tree($value));
        }
        return $tree;
    }

    /**
     * A leaf, or a level of any class that holds more of the same.
     *
     * @param Closure(): mixed $key makes the keys of the levels that are not lists
     */
    public function nested(int $depth, Closure $key): mixed
    {
        if ($depth === 0 || $this->between(0, 3) === 0) {
            return $this->leaf();
        }
        $values = $this->several(fn (): mixed => $this->nested($depth - 1, $key), 0, 3);
        if ($this->between(0, 1) === 0) {
            $class = $this->pick([null, null, Ds\Vector::class, Ds\ImmutableVector::class, Ds\Queue::class]);
            return $class === null ? $values : new $class($values);
        }
        $entries = array_map(fn (mixed $value): array => [$key(), $value], $values);
        $fitsAnArray = array_filter($entries, fn (array $e): bool => !is_int($e[0]) && !is_string($e[0])) === [];
        return $fitsAnArray && $this->between(0, 1) === 0
            ? array_column($entries, 1, 0)
            : $this->pick([Ds\Map::class, Ds\ImmutableMap::class])::fromPairs($entries);
    }
}
