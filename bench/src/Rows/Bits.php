<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Build;
use Ds\Bench\Job;
use Ds\Bench\Row;
use Ds\Bench\Side;
use Ds\Bench\Unit;
use Ds\BitSet;
use Ds\Set;

/** BitSet against a Set of the same dense ints. */
final class Bits
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        $onSet = static fn (Closure $job): Side => new Side('Set', Build::Ours, $job);
        foreach (['union', 'intersect'] as $method) {
            yield new Row(
                "structure/BitSet/$method-and-count",
                50.0,
                self::combine(BitSet::class, $method),
                against: $onSet(self::combine(Set::class, $method)),
            );
        }
        yield new Row(
            'structure/BitSet/memory',
            null,
            self::fill(BitSet::class),
            against: $onSet(self::fill(Set::class)),
            unit: Unit::Bytes,
        );
    }

    private static function combine(string $class, string $method): Closure
    {
        return Job::scan(
            static fn (int $n): array => [new $class(range(0, 2 * $n, 2)), new $class(range(0, 3 * $n, 3))],
            static function (array $sets, int $times) use ($method): int {
                $total = 0;
                for ($i = 0; $i < $times; ++$i) {
                    $total += \count($sets[0]->$method($sets[1]));
                }
                return $total;
            },
        );
    }

    private static function fill(string $class): Closure
    {
        return Job::call(static fn (int $n): int => $n, static function (int $n) use ($class): object {
            $set = new $class();
            for ($i = 0; $i < $n; ++$i) {
                $set->add($i);
            }
            return $set;
        });
    }
}
