<?php

/** Treats a SortedMap and a SortedSet alike, as ordered keys. */

declare(strict_types=1);

require __DIR__ . '/../support/contract.inc';

const SORTED = [Ds\SortedMap::class, Ds\SortedSet::class];

/** @param list<mixed> $keys */
function sorted_of(string $class, array $keys, ?callable $comparator = null): Ds\SortedMap|Ds\SortedSet
{
    $sorted = new $class(comparator: $comparator);
    foreach ($keys as $key) {
        add_key($sorted, $key);
    }
    return $sorted;
}

/** In a map, the key is also the value. */
function add_key(Ds\SortedMap|Ds\SortedSet $sorted, mixed $key): void
{
    $sorted instanceof Ds\SortedMap ? $sorted->put($key, $key) : $sorted->add($key);
}

function remove_key(Ds\SortedMap|Ds\SortedSet $sorted, mixed $key): void
{
    $sorted instanceof Ds\SortedMap ? $sorted->remove($key, null) : $sorted->remove($key);
}

function key_of(mixed $item): mixed
{
    return $item instanceof Ds\Pair ? $item->key : $item;
}

function key_at(Ds\SortedMap|Ds\SortedSet $sorted, int $position): mixed
{
    return $sorted instanceof Ds\SortedMap ? $sorted->skip($position)->key : $sorted[$position];
}

/** @return list<mixed> */
function keys_in(Ds\Collection $collection): array
{
    return array_column(entries($collection), method_exists($collection, 'hasKey') ? 0 : 1);
}
