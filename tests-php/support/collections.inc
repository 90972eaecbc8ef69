<?php

/** The groups of classes that share a contract, and ways to fill and read any of them alike. */

declare(strict_types=1);

const SEQUENCES = [Ds\Vector::class, Ds\Deque::class, Ds\Seq::class];
const TABLES = [Ds\Map::class, Ds\Set::class];
const ORDERED = [...SEQUENCES, ...TABLES];
const WRITABLE_BY_OFFSET = [...SEQUENCES, Ds\Map::class];
const STACK_AND_QUEUE = [Ds\Stack::class, Ds\Queue::class];
const HEAPS = [Ds\PriorityQueue::class, Ds\Heap::class];
const DRAINING = [...STACK_AND_QUEUE, Ds\PriorityQueue::class];
const COLLECTIONS = [...ORDERED, ...STACK_AND_QUEUE, ...HEAPS];

/**
 * A collection whose toArray() is $values. For a Heap they must be descending, and for a Set distinct.
 *
 * @param list<mixed> $values
 */
function filled(string $class, array $values): Ds\Collection
{
    $collection = new $class();
    foreach ($class === Ds\Stack::class ? array_reverse($values) : $values as $value) {
        add_to($collection, $value);
    }
    return $collection;
}

/** Adds a value: to a Map under its count, and to a PriorityQueue below what filled() put there. */
function add_to(Ds\Collection $collection, mixed $value): void
{
    match (true) {
        $collection instanceof Ds\Map => $collection->put(count($collection), $value),
        $collection instanceof Ds\Set => $collection->add($value),
        $collection instanceof Ds\PriorityQueue => $collection->push($value, -count($collection)),
        default => $collection->push($value),
    };
}

/** Removes one value, from whichever end is natural. */
function remove_one(Ds\Collection $collection): void
{
    match (true) {
        $collection instanceof Ds\Map => $collection->remove($collection->last()->key),
        $collection instanceof Ds\Set => $collection->remove($collection->last()),
        default => $collection->pop(),
    };
}

/** @return list<mixed> */
function values(Ds\Collection $collection): array
{
    return ($collection instanceof Ds\Map ? $collection->values() : $collection)->toArray();
}

/** @return list<array{mixed, mixed}> the keys and values that foreach gives */
function entries(iterable $iterable): array
{
    $entries = [];
    foreach ($iterable as $key => $value) {
        $entries[] = [$key, $value];
    }
    return $entries;
}

/** Turns a callback on values into one that also suits a Map, which passes the key first. */
function on_value(Closure $callback): Closure
{
    return fn (mixed ...$entry): mixed => $callback(end($entry));
}

/** @return list<list<mixed>> $count distinct ascending values for each storage: ints, floats and boxed */
function samples(int $count): array
{
    $ints = $count === 0 ? [] : range(1, $count);
    return [
        $ints,
        array_map(fn (int $n): float => $n + 0.5, $ints),
        array_map(fn (int $n): string => sprintf('s%05d', $n), $ints),
    ];
}
