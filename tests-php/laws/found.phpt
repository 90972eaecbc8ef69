--TEST--
What was put into a collection is found there, by every way of looking
--FILE--
<?php
use Ds\{ImmutableMap, ImmutableSet, ImmutableVector, LazyMap, Map, MultiMap, PriorityMap, Record, Set, SortedMap, SortedSet};

require __DIR__ . '/laws.inc';

/** Checks each search and removal that the class has. */
function finds_value(iterable $c, mixed $value): void
{
    $has = fn (string $method): bool => method_exists($c, $method);
    $isKeyed = $has('keyOf');
    $finds = [
        'contains' => fn () => $c->contains($value),
        'hasValue' => fn () => $c->hasValue($value),
        'find' => fn () => $c->find($value) !== false,
        'indexOf' => fn () => $c->indexOf($value) !== null,
        'lastIndexOf' => fn () => $c->lastIndexOf($value) !== null,
        'keyOf' => fn () => $c->keyOf($value) !== null,
        'lastKeyOf' => fn () => $c->lastKeyOf($value) !== null,
        'only' => fn () => count($c->only([$value])) > 0,
        'except' => fn () => count($c->except([$value])) < count($c),
        'removeValue' => fn () => (clone $c)->removeValue($value) > 0,
    ] + ($isKeyed ? [] : [
        'without' => fn () => count($c->without($value)) < count($c),
        'addIfAbsent' => fn () => !(clone $c)->addIfAbsent($value),
        'diff' => fn () => count($c->diff(new Set([$value]))) < count($c),
        'intersect' => fn () => count($c->intersect(new Set([$value]))) === 1,
        'union' => fn () => count($c->union(new Set([$value]))) === count($c),
        'xor' => fn () => count($c->xor(new Set([$value]))) < count($c),
    ]);
    foreach ($finds as $method => $found) {
        $has($method) && check($found(), "$method() finds it", $value, $c);
    }
}

function finds_key(iterable $c, mixed $key): void
{
    $keepsCount = function (Closure $change) use ($c): bool {
        $change($copy = clone $c);
        return count($copy) === count($c);
    };
    $finds = [
        'hasKey' => fn () => $c->hasKey($key),
        'get' => fn () => $c instanceof MultiMap ? count($c->get($key)) > 0 : $c->get($key, 'none') !== 'none',
        'offsetExists' => fn () => isset($c[$key]),
        'offsetGet' => fn () => is_int($c[$key]),
        'hasPath' => fn () => $c->hasPath([$key]),
        'onlyKeys' => fn () => count($c->onlyKeys([$key])) > 0,
        'exceptKeys' => fn () => count($c->exceptKeys([$key])) < count($c),
        'without' => fn () => count($c->without($key)) < count($c),
        'with' => fn () => count($c->with($key, 0)) === count($c),
        'defaults' => fn () => count($c->defaults(keyed(Map::class, [$key]))) === count($c),
        'diff' => fn () => count($c->diff(keyed(Map::class, [$key]))) < count($c),
        'intersect' => fn () => count($c->intersect(keyed(Map::class, [$key]))) === 1,
        'xor' => fn () => count($c->xor(keyed(Map::class, [$key]))) < count($c),
        'combine' => fn () => count($c->combine(keyed(Map::class, [$key]))) === 1,
        'remove' => fn () => !$keepsCount(fn ($copy) => $copy->remove($key)),
        'put' => fn () => $keepsCount(fn ($copy) => $copy->put($key, 0)),
        'prepend' => fn () => $keepsCount(fn ($copy) => $copy->prepend($key, 0)),
        'getOrPut' => fn () => (clone $c)->getOrPut($key, fn () => -1) !== -1,
        'update' => fn () => (clone $c)->update($key, fn ($old) => $old, -1) !== -1,
        'increment' => fn () => (clone $c)->increment($key, 0) === $c->get($key),
    ];
    if ($c instanceof SortedMap) {
        // It matches by key equality, not by the map's order.
        unset($finds['combine']);
    }
    foreach ($finds as $method => $found) {
        method_exists($c, $method) && check($found(), "$method() finds it", $key, $c);
    }
}

law('a value is found', [...LISTS, ...SETS], function (string $class, Awkward $any) {
    $values = $any->values();
    $c = new $class($values);
    same(count(in_array($class, SETS) ? distinct($values) : $values), count($c));
    finds_value($c, $any->pick($values));
});

law('a value under a key is found', KEYED, function (string $class, Awkward $any) {
    $values = $any->values();
    finds_value(new $class($values), $any->pick($values));
});

law('a key is found', [...MAPS, MultiMap::class, PriorityMap::class], function (string $class, Awkward $any) {
    $keys = distinct($any->values());
    $c = keyed($class, $keys);
    same(count($keys), count($c));
    finds_key($c, $any->pick($keys));
});

law('an int or a string is found as a key', [Record::class, SortedMap::class], function (string $class, Awkward $any) {
    $keys = $any->several($any->arrayKey(...));
    finds_key(keyed($class, $keys), $any->pick($keys));
});

law('a string is found', [SortedSet::class], function (string $class, Awkward $any) {
    $values = $any->several($any->string(...), 1, 24);
    finds_value(new $class($values), $any->pick($values));
});

law('grouping finds each value under itself', [...LISTS, ...SETS], function (string $class, Awkward $any) {
    $c = new $class($values = $any->values());
    $itself = fn (mixed $value): mixed => $value;
    foreach ([$c->countBy(), $c->groupBy($itself), $c->keyBy($itself), $c->flip()] as $map) {
        $map = $map->mutable();
        same(count(distinct($values)), count($map));
        check($map->hasKey($value = $any->pick($values)), 'a key', $value, $map);
    }
    same(count($c), $c->countBy()->sum());
});

law('an equal immutable collection is the same key', [ImmutableVector::class, ImmutableSet::class, ImmutableMap::class], function (string $class, Awkward $any) {
    $values = distinct($any->values());
    $twins = array_map(fn (mixed $value): mixed => $value === 0.0 ? -$value : $value, $values);
    [$one, $other] = match ($class) {
        ImmutableVector::class => [new $class($values), (new $class(['x', ...$twins]))->drop(1)],
        ImmutableSet::class => [new $class($values), new $class($any->shuffled($twins))],
        ImmutableMap::class => [keyed($class, $values, $values), keyed($class, $twins, $twins)->reversed()],
    };
    check((new Set([$one]))->contains($other), 'one key', $one, $other);
});

const WIDENING = ['float', '?float', 'float|string'];
$ints = fn (Awkward $any): array => $any->several(fn (): int => $any->pick(Awkward::INTS));

law('an int is found among floats', [...SEQUENCES, ImmutableVector::class, ...SETS, SortedSet::class], function (string $class, Awkward $any) use ($ints) {
    finds_value($class::of($any->pick(WIDENING), $values = $ints($any)), $any->pick($values));
});

law('an int is found among float values', [Map::class, ImmutableMap::class, SortedMap::class], function (string $class, Awkward $any) use ($ints) {
    finds_value($class::of('int', $any->pick(WIDENING), $values = $ints($any)), $any->pick($values));
});

law('an int is found among float keys', [Map::class, ImmutableMap::class, SortedMap::class, PriorityMap::class], function (string $class, Awkward $any) use ($ints) {
    $keys = $ints($any);
    finds_key($class::of($any->pick(WIDENING), 'int', keyed(LazyMap::class, $keys)), $any->pick($keys));
});

finish();
?>
--EXPECT--
ok
