<?php

/** The classes that can be extended and typed, and ways to extend, fill and read any of them alike. */

declare(strict_types=1);

require __DIR__ . '/../support/contract.inc';

const MUTABLE_MAPS = [Ds\Map::class, Ds\Record::class, Ds\SortedMap::class];
const MUTABLE_SETS = [Ds\Set::class, Ds\SortedSet::class];
const IMMUTABLES = [Ds\ImmutableVector::class, Ds\ImmutableSet::class, Ds\ImmutableMap::class];
const MUTABLE_WITH_VERBS = [...SEQUENCES, ...MUTABLE_SETS, ...MUTABLE_MAPS];
const WITH_VERBS = [...MUTABLE_WITH_VERBS, ...IMMUTABLES];
const MUTABLE_WITH_RULES = [...MUTABLE_WITH_VERBS, ...STACK_AND_QUEUE, ...HEAPS, Ds\PriorityMap::class];
const WITH_RULES = [...MUTABLE_WITH_RULES, ...IMMUTABLES];

/** Declares a subclass with this body, and returns its name. */
function subclass(string $parent, string $body = '', string $attribute = ''): string
{
    static $declared = 0;
    $name = 'My' . basename(strtr($parent, '\\', '/')) . ++$declared;
    eval("$attribute class $name extends $parent { $body }");
    return $name;
}

function is_keyed(object|string $class): bool
{
    return method_exists($class, 'hasKey');
}

/** Calls of(), with any key allowed. It suits every class, whatever its constructor takes. */
function typed(string $class, string $type, iterable $values = []): object
{
    return is_keyed($class) ? $class::of('mixed', $type, $values) : $class::of($type, $values);
}

/** Adds a value in the class's usual way. Returns the collection that has it, which is new for an immutable. */
function insert(object $collection, mixed $value): object
{
    $arguments = is_keyed($collection) ? [count($collection), $value] : [$value];
    if (method_exists($collection, 'with')) {
        return $collection->with(...$arguments);
    }
    match (true) {
        is_keyed($collection) => $collection->put(...$arguments),
        $collection instanceof Ds\PriorityQueue => $collection->push($value, 0),
        method_exists($collection, 'add') => $collection->add($value),
        default => $collection->push($value),
    };
    return $collection;
}

/** @return list<mixed> the values in ascending order, since each class has an order of its own */
function members(object $collection): array
{
    $values = array_column(entries(clone $collection), 1);
    sort($values);
    return $values;
}
