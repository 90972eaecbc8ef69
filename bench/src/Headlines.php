<?php

declare(strict_types=1);

namespace Ds\Bench;

/** The rows that the performance page shows, wins and losses both. */
final class Headlines
{
    public const TITLES = [
        'job/ints/filter-map-sum' => 'Ints: `filter`, `map`, `sum`',
        'job/ints/lazy-count' => 'Ints: a lazy chain, counted',
        'job/floats/map' => 'Floats: `map` with arithmetic',
        'job/floats/reduce' => 'Floats: `reduce` to a sum of squares',
        'job/strings/filter' => 'Strings: `filter` by length',
        'job/rows/filter-map-sum' => 'Array rows: `filter`, `map`, `sum`',
        'job/rows/countBy' => 'Array rows: `countBy`',
        'job/rows/keyBy' => 'Array rows: `keyBy`',
        'job/objects/filter' => 'Objects: `filter` by an enum',
        'job/objects/map' => 'Objects: `map` a getter',
        'job/objects/groupBy' => 'Objects: `groupBy`',
        'job/rows/where' => 'Array rows: `where`',
        'job/rows/pluck' => 'Array rows: `pluck`',
        'job/rows/orderedBy' => 'Array rows: `orderedBy` two fields',
        'job/ints/top' => 'Ints: `top(10)`',
        'job/ints/median' => 'Ints: `median`',
        'job/ints/sort' => 'Sort ints with a comparator',
        'job/rows/sort' => 'Sort array rows by one field',
        'job/objects/sort' => 'Sort objects by two fields',
        'job/rows/heap' => 'Heap of array rows, filled and emptied',
        'overhead/called/map' => '`map` with a callback that is not native',
        'hash/Map/put/strings' => 'Map: `put` with string keys',
        'hash/Map/get/strings' => 'Map: `get` with string keys',
        'syntax/Vector/read/ints' => 'Vector: `$vector[$i]`',
        'syntax/Vector/foreach/ints' => 'Vector: `foreach`',
        'program/dijkstra' => "Dijkstra's shortest paths",
        'process/request/50-rows' => 'A php-fpm request with 50 rows',
        'memory/Vector/ints' => 'Memory of a Vector of ints',
        'memory/Map/strings' => 'Memory of a Map with string keys',
    ];

    public static function includes(Row $row): bool
    {
        return isset(self::TITLES[$row->name]);
    }
}
