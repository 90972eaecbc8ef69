<?php

/** Operations that need memory, and what a collection must look like after one was cut short. */

declare(strict_types=1);

const SIZE = 2048;

/** @return array<string, array{string, Closure(object, array<int, int>): mixed}> a method that it needs, and itself */
function operations(): array
{
    $grow = function (object $c, array $more): void {
        foreach ($more as $key => $value) {
            insert($c, $key, $value);
        }
    };
    $descending = fn (int $a, int $b): int => $b % 7 <=> $a % 7;
    return [
        'grow' => ['count', $grow],
        'grow when shared' => ['count', $grow],
        'change type' => ['count', fn (object $c) => insert($c, 'key', -0.5)],
        'merge' => ['merge', fn (object $c, array $more) => $c->merge($more)],
        'push many' => ['pushAll', fn (object $c, array $more) => $c->push(...$more)],
        'put many' => ['putAll', fn (object $c, array $more) => $c->putAll($more)],
        'unshift many' => ['unshift', fn (object $c, array $more) => $c->unshift(...$more)],
        'splice' => ['splice', fn (object $c, array $more) => $c->splice(5, 9, $more)],
        'sort' => ['sort', fn (object $c) => $c->sort()],
        'sort when shared' => ['sort', fn (object $c) => $c->sort()],
        'sort by comparator' => ['sort', fn (object $c) => $c->sort($descending)],
        'reverse when shared' => ['reverse', fn (object $c) => $c->reverse()],
        'remove when shared' => ['removeWhere', fn (object $c) => $c->removeWhere(fn (int $n): bool => $n > 9)],
        'group' => ['groupBy', fn (object $c) => $c->groupBy(fn (int $n): int => $n % 300)],
        'serialize' => ['count', fn (object $c) => serialize($c)],
    ];
}

function insert(object $collection, int|string $key, int|float $value): void
{
    match (true) {
        $collection instanceof Ds\Tree => $collection->add(new Ds\Tree($value)),
        $collection instanceof Ds\PriorityQueue => $collection->push($value, $value),
        $collection instanceof Ds\BitSet => $collection->add((int) (abs(2 * SIZE - $value) * 64)),
        method_exists($collection, 'put') => $collection->put($key, $value),
        method_exists($collection, 'add') => $collection->add($value),
        default => $collection->push($value),
    };
}

/** @param list<int> $values */
function collection_of(string $class, array $values): object
{
    $collection = $class === Ds\LruCache::class ? new $class(8 * SIZE) : new $class();
    foreach ($values as $key => $value) {
        insert($collection, $key, $value);
    }
    return $collection;
}

/** @return list<int|float> the values, in order */
function listed(object $collection): array
{
    $values = [];
    foreach ($collection instanceof Ds\Tree ? $collection : clone $collection as $value) {
        $values[] = match (true) {
            $value instanceof Ds\Tree => $value->value,
            $value instanceof Ds\Vector => $value->first(),
            default => $value,
        };
    }
    return $values;
}

/**
 * Nothing, if the collection is in its old state or its new, or has taken some of the new values.
 *
 * @param list<int|float> $before
 * @param list<int|float> $after
 */
function problem_with(object $collection, array $before, array $after): string
{
    $values = listed($collection);
    $isPartlyGrown = count($values) > count($before)
        && !array_diff($before, $values)
        && $values === array_values(array_intersect($after, $values));
    if ($values !== $before && $values !== $after && !$isPartlyGrown) {
        return ', with wrong contents';
    }
    if (count($collection) !== count($values)) {
        return ', with a wrong count';
    }
    if (method_exists($collection, 'hasKey') || method_exists($collection, 'intersect')) {
        foreach ($collection as $key => $value) {
            if (!(method_exists($collection, 'hasKey') ? $collection->hasKey($key) : $collection->contains($value))) {
                return ', with an entry that cannot be found';
            }
        }
    }
    insert($collection, -1, 10 * SIZE);
    return count(listed($collection)) === count($values) + 1 ? '' : ', and it takes no more';
}
