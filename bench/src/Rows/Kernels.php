<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Data;
use Ds\Bench\Job;
use Ds\Bench\Row;

/** Whole-collection work without callbacks. A search is for the last element. */
final class Kernels
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        foreach (['Vector', 'Deque'] as $class) {
            foreach (['ints' => 10.0, 'floats' => 8.0, 'strings' => 3.0] as $kind => $floor) {
                yield new Row(
                    "kernel/$class/sort/$kind",
                    $floor,
                    Job::call(
                        static fn (int $n): object => Data::collection($class, $kind, $n),
                        static fn (object $sequence): object => $sequence->sort() ?? $sequence,
                    ),
                    $class === 'Vector' ? Job::call(
                        static fn (int $n): array => Data::copy($kind, $n),
                        static fn (array &$array): array => sort($array) ? $array : [],
                    ) : null,
                );
            }
            yield self::scanRow($class, 'sum', 'ints', 5.0, self::sum(...), self::arraySum(...));
            foreach (['ints', 'floats'] as $kind) {
                yield self::scanRow($class, 'contains', $kind, 10.0, self::contains(...), self::inArray(...));
                yield self::scanRow($class, 'find', $kind, 10.0, self::find(...), self::arraySearch(...));
            }
        }
    }

    private static function scanRow(
        string $class,
        string $method,
        string $kind,
        float $floor,
        Closure $onSequence,
        Closure $onArray,
    ): Row {
        return new Row(
            "kernel/$class/$method/$kind",
            $floor,
            Job::scan(static fn (int $n): object => Data::collection($class, $kind, $n), $onSequence),
            Job::scan(static fn (int $n): array => Data::of($kind, $n), $onArray),
        );
    }

    private static function sum(object $values, int $times): mixed
    {
        for ($i = 0; $i < $times; ++$i) {
            $result = $values->sum();
        }
        return $result;
    }

    private static function contains(object $values, int $times): mixed
    {
        $needle = $values[count($values) - 1];
        for ($i = 0; $i < $times; ++$i) {
            $result = $values->contains($needle);
        }
        return $result;
    }

    private static function find(object $values, int $times): mixed
    {
        $needle = $values[count($values) - 1];
        for ($i = 0; $i < $times; ++$i) {
            $result = $values->find($needle);
        }
        return $result;
    }

    /** @param list<int|float> $values */
    private static function arraySum(array $values, int $times): mixed
    {
        for ($i = 0; $i < $times; ++$i) {
            $result = \array_sum($values);
        }
        return $result;
    }

    /** @param list<int|float> $values */
    private static function inArray(array $values, int $times): mixed
    {
        $needle = $values[count($values) - 1];
        for ($i = 0; $i < $times; ++$i) {
            $result = \in_array($needle, $values, true);
        }
        return $result;
    }

    /** @param list<int|float> $values */
    private static function arraySearch(array $values, int $times): mixed
    {
        $needle = $values[count($values) - 1];
        for ($i = 0; $i < $times; ++$i) {
            $result = \array_search($needle, $values, true);
        }
        return $result;
    }
}
