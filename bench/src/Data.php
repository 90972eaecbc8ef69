<?php

declare(strict_types=1);

namespace Ds\Bench;

use Ds\Bench\Fixtures\HashableItem;
use Ds\Bench\Fixtures\Item;
use Ds\Bench\Fixtures\Order;
use Ds\Map;
use Ds\Set;
use Random\Engine\Xoshiro256StarStar;
use Random\Randomizer;

/** Seeded input, the same in every process, and collections filled with it. */
final class Data
{
    /** @var array<string, list<mixed>> */
    private static array $made = [];

    /**
     * Values are distinct, except for `ints`, `floats`, `names`, `repeats` and `records`.
     *
     * @return list<mixed>
     */
    public static function of(string $kind, int $n): array
    {
        return self::$made["$kind $n"] ??= self::make($kind, $n);
    }

    /**
     * An array that shares no storage, so that the first timed write does not copy it.
     *
     * @return list<mixed>
     */
    public static function copy(string $kind, int $n): array
    {
        return [...self::of($kind, $n)];
    }

    /**
     * The order to look keys up in. That of insertion would let the processor read ahead.
     *
     * @param list<mixed> $keys
     * @return list<mixed>
     */
    public static function shuffled(array $keys): array
    {
        return (new Randomizer(new Xoshiro256StarStar(2)))->shuffleArray($keys);
    }

    /** Any class with push(). Filled by pushing, for the same reason as copy(). */
    public static function sequence(string $class, string $kind, int $n): object
    {
        $sequence = new $class();
        foreach (self::of($kind, $n) as $value) {
            $sequence->push($value);
        }
        return $sequence;
    }

    /** Maps each value of the kind to its position. */
    public static function map(string $kind, int $n, string $class = Map::class): object
    {
        $map = new $class();
        foreach (self::of($kind, $n) as $position => $key) {
            $map->put($key, $position);
        }
        return $map;
    }

    /** A Vector, Deque, Set or Map, by its short name. */
    public static function collection(string $class, string $kind, int $n): object
    {
        return match ($class) {
            'Map' => self::map($kind, $n),
            'Set' => new Set(self::of($kind, $n)),
            default => self::sequence("Ds\\$class", $kind, $n),
        };
    }

    /** @return list<mixed> */
    private static function make(string $kind, int $n): array
    {
        if ($kind === 'orders') {
            return array_map(Order::fromRow(...), self::make('order-rows', $n));
        }
        $random = new Randomizer(new Xoshiro256StarStar(1));
        $bits = strlen(decbin($n));
        $value = match ($kind) {
            'consecutive-ints' => static fn (int $i): int => $i,
            'ints' => static fn (): int => $random->nextInt() >> 32,
            'random-ints' => static fn (): int => $random->nextInt(),
            'repeats' => static fn (): int => $random->getInt(0, intdiv($n, 4)),
            'steps-of-4096' => static fn (int $i): int => $i << 12,
            'steps-of-2^20' => static fn (int $i): int => $i << 20,
            'steps-of-2^32' => static fn (int $i): int => $i << 32,
            'floats' => static fn (): float => $random->nextInt() / PHP_INT_MAX,
            'strings' => static fn (): string => base64_encode($random->getBytes(9)),
            // "Ez" and "FY" have the same PHP hash, and so do equally long strings made of them.
            'equal-hash-strings' => static fn (int $i): string
                => strtr(sprintf("%0{$bits}b", $i), ['Ez', 'FY']),
            'long-strings' => static fn (): string => 'k' . substr(bin2hex($random->getBytes($bits + 8)), 17),
            'objects' => static fn (int $i): Item => new Item($i),
            'hashables' => static fn (): Item => new HashableItem($random->nextInt() >> 1),
            'alternating' => static fn (int $i): mixed => [$i, $i + 0.5, 'text'][$i % 3],
            'names' => static fn (): string => substr(bin2hex($random->getBytes(7)), $random->getInt(0, 11)),
            'order-rows' => static fn (int $i): array => [
                'id' => 100_000 + 3 * $i,
                'status' => ['open', 'paid', 'shipped'][$random->getInt(0, 2)],
                'customer' => $random->getInt(1000, 1999),
                'quantity' => $random->getInt(1, 9),
                'price' => $random->getInt(100, 999_999),
            ],
            'records' => static fn (int $i): array
                => ['id' => $i, 'team' => $random->getInt(0, 99), 'score' => $random->nextInt() >> 32],
        };
        return array_map($value, range(0, $n - 1));
    }
}
