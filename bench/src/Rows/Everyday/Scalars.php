<?php

declare(strict_types=1);

namespace Ds\Bench\Rows\Everyday;

use Ds\Bench\Row;

/** Chains over ints, floats and strings. */
final class Scalars
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        yield from self::intRows(3);
        yield from self::floatRows(1.5);
        yield Contest::row(
            'strings/filter',
            1.2,
            'names',
            static fn (object $names): object => $names->filter(fn (string $name): bool => strlen($name) > 8),
            ['foreach' => static function (array $names): array {
                $long = [];
                foreach ($names as $name) {
                    if (\strlen($name) > 8) {
                        $long[] = $name;
                    }
                }
                return $long;
            }],
        );
    }

    /** @return iterable<Row> */
    private static function intRows(int $factor): iterable
    {
        yield Contest::row(
            'ints/filter-map-sum',
            2.0,
            'ints',
            static fn (object $ints): int => $ints
                ->filter(fn (int $x): bool => $x % 3 !== 0)
                ->map(fn (int $x): int => $x * 2 + 1)
                ->sum(),
            ['foreach' => static function (array $ints): int {
                $sum = 0;
                foreach ($ints as $x) {
                    if ($x % 3 !== 0) {
                        $sum += $x * 2 + 1;
                    }
                }
                return $sum;
            }],
        );
        yield Contest::row(
            'ints/lazy-count',
            3.0,
            'ints',
            static fn (object $ints): int => $ints
                ->lazy()
                ->map(fn (int $x): int => $x * $factor)
                ->filter(fn (int $x): bool => $x > 3_000_000_000)
                ->count(),
            ['foreach' => static function (array $ints) use ($factor): int {
                $count = 0;
                foreach ($ints as $x) {
                    if ($x * $factor > 3_000_000_000) {
                        ++$count;
                    }
                }
                return $count;
            }],
            onPeer: false,
        );
    }

    /** @return iterable<Row> */
    private static function floatRows(float $factor): iterable
    {
        yield Contest::row(
            'floats/map',
            6.0,
            'floats',
            static fn (object $floats): object => $floats->map(fn (float $x): float => $x * $factor - 2.0),
            [
                'foreach' => static function (array $floats) use ($factor): array {
                    $scaled = [];
                    foreach ($floats as $x) {
                        $scaled[] = $x * $factor - 2.0;
                    }
                    return $scaled;
                },
                'overwrite' => static function (array $floats) use ($factor): array {
                    foreach ($floats as $i => $x) {
                        $floats[$i] = $x * $factor - 2.0;
                    }
                    return $floats;
                },
            ],
        );
        yield Contest::row(
            'floats/reduce',
            1.0,
            'floats',
            static fn (object $floats): float
                => $floats->reduce(fn (float $sum, float $x): float => $sum + $x * $x, 0.0),
            ['foreach' => static function (array $floats): float {
                $sum = 0.0;
                foreach ($floats as $x) {
                    $sum += $x * $x;
                }
                return $sum;
            }],
        );
    }
}
