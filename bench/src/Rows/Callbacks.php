<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Data;
use Ds\Bench\Job;
use Ds\Bench\Row;

/** Methods that call PHP code for each element. */
final class Callbacks
{
    private const FLOOR = 1.2;

    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        foreach (['Vector', 'Deque', 'Set'] as $class) {
            yield from self::valueRows($class);
        }
        yield from self::mapRows();
        yield new Row('callback/Map/put/hashables', self::FLOOR, Maps::put('hashables'));
        yield new Row('callback/Map/get/hashables', self::FLOOR, Maps::get('hashables'));
        yield new Row('callback/Set/add/hashables', self::FLOOR, Sets::add('hashables'));
    }

    /** @return iterable<Row> */
    private static function valueRows(string $class): iterable
    {
        $negate = static fn (int $value): int => -$value;
        $isOdd = static fn (int $value): bool => $value % 2 === 1;
        $mix = static fn (int $carry, int $value): int => $carry ^ $value;
        $compare = static fn (int $a, int $b): int => $a <=> $b;
        $methods = [
            'map' => [[$negate], static fn (array $array): array => array_map($negate, $array)],
            'filter' => [[$isOdd], static fn (array $array): array => array_filter($array, $isOdd)],
            'reduce' => [[$mix, 0], static fn (array $array): int => array_reduce($array, $mix, 0)],
            'sort' => [[$compare], static fn (array &$array): array => usort($array, $compare) ? $array : []],
        ];
        foreach ($methods as $method => [$arguments, $onArray]) {
            yield new Row(
                "callback/$class/$method/ints",
                self::FLOOR,
                self::invoke($class, $method, $arguments),
                // The array's figure would be the same beside each class.
                $class === 'Vector'
                    ? Job::call(static fn (int $n): array => Data::copy('random-ints', $n), $onArray)
                    : null,
            );
        }
    }

    /** @return iterable<Row> */
    private static function mapRows(): iterable
    {
        $methods = [
            'map' => [static fn (int $key, int $value): int => $key ^ $value],
            'filter' => [static fn (int $key, int $value): bool => $key % 2 === 1],
            'reduce' => [static fn (int $carry, int $key, int $value): int => $carry ^ $key, 0],
            'ksort' => [static fn (int $a, int $b): int => $a <=> $b],
        ];
        foreach ($methods as $method => $arguments) {
            yield new Row("callback/Map/$method/ints", self::FLOOR, self::invoke('Map', $method, $arguments));
        }
    }

    /** @param list<mixed> $arguments */
    private static function invoke(string $class, string $method, array $arguments): Closure
    {
        return Job::call(
            static fn (int $n): object => Data::collection($class, 'random-ints', $n),
            // Sorting in place returns nothing; its answer is the collection.
            static fn (object $collection): mixed => $collection->$method(...$arguments) ?? $collection,
        );
    }
}
