<?php

declare(strict_types=1);

namespace Ds\Bench\Programs;

use Ds\Bench\Data;
use Ds\Set;

/** Removes duplicates from a list of ids and sorts the rest. */
final class UniqueIds
{
    /** @return list<int> scattered ids, each about four times */
    public static function ids(int $n): array
    {
        $distinct = Data::of('ints', intdiv($n, 4) + 1);
        return array_map(static fn (int $index): int => $distinct[$index], Data::of('repeats', $n));
    }

    /**
     * @param list<int> $ids
     * @return list<int>
     */
    public static function onCollections(array $ids): array
    {
        $unique = new Set($ids);
        $unique->sort();
        return $unique->toArray();
    }

    /**
     * @param list<int> $ids
     * @return list<int>
     */
    public static function onArrays(array $ids): array
    {
        $unique = array_keys(array_flip($ids));
        sort($unique);
        return $unique;
    }
}
