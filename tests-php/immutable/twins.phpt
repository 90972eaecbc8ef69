--TEST--
Immutable collections read as their twins do, and change by making new ones
--FILE--
<?php
require __DIR__ . '/../rules/sweep.inc';

const TWINS = [
    Ds\ImmutableVector::class => Ds\Vector::class,
    Ds\ImmutableSet::class => Ds\Set::class,
    Ds\ImmutableMap::class => Ds\Map::class,
];
const WRITERS = [
    'allocate', 'clear', 'onInsert', 'tryAdd', 'push', 'unshift', 'insert', 'set', 'pop', 'shift', 'remove', 'apply',
    'reverse', 'rotate', 'sort', 'ksort', 'append', 'prepend', 'pushAll', 'truncate', 'swap', 'splice', 'removeWhere',
    'removeValue', 'add', 'addAll', 'addIfAbsent', 'put', 'putAll', 'getOrPut', 'update', 'increment', 'setPath', 'removePath',
];

/** A result without the classes that tell the twins apart. */
function plain(mixed $result): mixed
{
    return match (true) {
        $result instanceof Throwable => $result::class,
        $result instanceof Ds\Pair, $result instanceof stdClass => plain(get_object_vars($result)),
        $result instanceof Traversable => plain(entries($result)),
        default => is_array($result) ? array_map(plain(...), $result) : $result,
    };
}

contract('every reading method is there, and no writing one', IMMUTABLES, function (string $class) {
    same([], array_values(array_diff(get_class_methods(TWINS[$class]), get_class_methods($class), WRITERS, ['fromRecursive', 'by'])));
    same([], array_intersect(WRITERS, get_class_methods($class)));
    same([false, true], [new $class() instanceof Ds\Collection, new $class() instanceof Ds\Hashable]);
});

contract("each gives its twin's answer", IMMUTABLES, function (string $class) {
    $apart = ['__construct', '__unserialize', 'offsetSet', 'offsetUnset', 'into', 'shuffled', 'sample', 'union'];
    foreach (every_call(TWINS[$class]) as $method => $arguments) {
        if (method_exists($class, $method) && !in_array($method, $apart, true)) {
            $answer = fn ($class) => plain(attempt(fn ($c) => $c->$method(...$arguments), new $class([3, 1, 7, 1])));
            same([$method, $answer(TWINS[$class])], [$method, $answer($class)]);
        }
    }
});

contract('immutable() and mutable() give a separate collection with the types', WITH_VERBS, function (string $class) {
    $c = typed($class, 'int', [1, 2]);
    $immutable = is_keyed($c) ? Ds\ImmutableMap::class : (str_ends_with($class, 'Set') ? Ds\ImmutableSet::class : Ds\ImmutableVector::class);
    foreach ([$immutable => $c->immutable(), TWINS[$class] ?? $class => $c->mutable()] as $expected => $twin) {
        same([$expected, false, 'int', entries($c)], [$twin::class, $twin === $c, $twin->valueType(), entries($twin)]);
        insert($twin, 3);
    }
    same([1, 2], members($c));
});

contract('and share its memory', IMMUTABLES, function (string $class) {
    $c = new (TWINS[$class])(range(1, 50_000));
    $before = memory_get_usage();
    $twins = [$c->immutable(), $c->immutable()->mutable()];
    same(true, memory_get_usage() - $before < 2_000);
});

contract('changes', [Ds\ImmutableVector::class], function (string $class) {
    $c = new $class([1, 2, 1, 3]);
    same([[1, 2, 1, 3, 4, 5], [2]], [$c->with(4, 5)->toArray(), $c->without(1, 3, '2')->toArray()]);
    same([[1, 'x', 1, 3], [1, 1, 3]], [$c->withAt(1, 'x')->toArray(), $c->withoutAt(1)->toArray()]);
    throws(OutOfRangeException::class, 'Index out of range: 4*', fn () => $c->withAt(4, 0));
    throws(OutOfRangeException::class, 'Index out of range: -1*', fn () => $c->withoutAt(-1));
    same([1, 2, 1, 3], $c->toArray());
});

contract('changes', [Ds\ImmutableSet::class], function (string $class) {
    $c = new $class([1, 2, 1]);
    same([[1, 2, 3], [2], [1, 2]], [$c->with(3, 1)->toArray(), $c->without(1, 9)->toArray(), $c->toArray()]);
});

contract('changes', [Ds\ImmutableMap::class], function (string $class) {
    $c = $class::fromPairs([['a', 1], new Ds\Pair('b', ['c' => 2])]);
    same([['a' => 5, 'b' => ['c' => 2]], ['a' => 1]], [$c->with('a', 5)->toArray(), $c->without('b', 'z')->toArray()]);
    same(['c' => 2, 'd' => [3]], $c->withPath('b/d/[]', 3, '/')['b']);
    throws(Error::class, '*"a.x"*', fn () => $c->withPath('a.x', 1));
    same(['a' => 1, 'b' => ['c' => 2]], $c->toArray());
});

contract('withPath() leaves nested collections as they were', [Ds\Map::class, Ds\Vector::class, Ds\ImmutableMap::class, Ds\ImmutableVector::class], function (string $class) {
    $c = new Ds\ImmutableMap(['inner' => new $class([[1]])]);
    $changed = $c->withPath('inner.0.0', 2);
    same([[[1]], [[2]], $class], [$c['inner']->toArray(), $changed['inner']->toArray(), $changed['inner']::class]);
});

contract('JSON, serialize() and var_export()', IMMUTABLES, function (string $class) {
    $c = new $class(['a' => 1, 'b' => [2]]);
    same(is_keyed($c) ? '{"a":1,"b":[2]}' : '[1,[2]]', json_encode($c));
    foreach ([unserialize(serialize($c)), eval('return ' . var_export($c, true) . ';')] as $copy) {
        same([true, true, $c->hash()], [$copy == $c, $copy->equals($c), $copy->hash()]);
    }
});

finish();
?>
--EXPECT--
ok
