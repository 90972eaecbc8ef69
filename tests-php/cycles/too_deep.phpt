--TEST--
Comparing, hashing or encoding a value that contains itself or is absurdly deep ends in an error
--SKIPIF--
<?php require __DIR__ . '/../support/environment.inc'; skip_under_valgrind('too slow'); ?>
--INI--
memory_limit=-1
--FILE--
<?php
require __DIR__ . '/holders.inc';

const DEPTH = 5_000;

function is_too_deep(Closure $action): void
{
    throws(Error::class, 'Nesting level too deep*', fn () => on_small_stack($action));
}

// Keys match by identity, so `==` does not descend into them; nor does JSON show keys or priorities.
$byValue = array_filter(containers(), fn ($name) => !preg_match('/Set| key/', $name), ARRAY_FILTER_USE_KEY);
$encoded = array_filter(containers(), fn ($name) => !preg_match('/Map key|Cache key|Queue priority/', $name), ARRAY_FILTER_USE_KEY);

for_each_holder('== on deep values', $byValue, function (Closure $hold) {
    [$a, $b] = [chain([$hold], DEPTH, 1), chain([$hold], DEPTH, 1)];
    is_too_deep(fn () => $a == $b);
    same([true, false], [chain([$hold], 50, 1) == chain([$hold], 50, 1), chain([$hold], 50, 1) == chain([$hold], 50, 2)]);
});

for_each_holder('JSON of a deep value', $encoded, function (Closure $hold) {
    $deep = chain([$hold], DEPTH, 1);
    is_too_deep(fn () => json_encode($deep));
});

for_each_holder('serialize() of a deep value', containers(), function (Closure $hold) {
    $deep = chain([$hold], DEPTH, 1);
    is_too_deep(fn () => serialize($deep));
});

/** A holder that holds a Vector that holds the holder. */
function ring(Closure $hold): object
{
    $link = new Ds\Vector();
    return $link[] = $hold($link);
}

for_each_holder('== on values that contain themselves', $byValue, function (Closure $hold) {
    $ring = ring($hold);
    is_too_deep(fn () => $ring == ring($hold));
    same(true, $ring == $ring);
});

for_each_holder('JSON of a value that contains itself', $encoded, function (Closure $hold) {
    $error = thrown_by(fn () => json_encode(ring($hold), JSON_THROW_ON_ERROR));
    same(1, preg_match('/^(Recursion detected|Nesting level too deep)/', $error?->getMessage() ?? 'no error'));
});

for_each_holder('a dump of a value that contains itself', $encoded, function (Closure $hold) {
    same(true, str_contains(print_r(ring($hold), true), '*RECURSION*'));
});

function recursive_array(): array
{
    $array = [1];
    $array[] = &$array;
    return $array;
}

$keys = [
    'deep array' => fn () => chain([fn ($value) => [$value]], DEPTH, 1),
    'recursive array' => recursive_array(...),
    'deep ImmutableVector' => fn () => chain([containers()['ImmutableVector value']], DEPTH, 1),
    'deep ImmutableMap' => fn () => chain([containers()['ImmutableMap value']], DEPTH, 1),
];
for_each_holder('as a key it is refused, and nothing changes', $keys, function (Closure $make) {
    $key = $make();
    [$map, $set, $priorities, $multi] = [new Ds\Map([1]), new Ds\Set([1]), new Ds\PriorityMap(), new Ds\MultiMap()];
    is_too_deep(fn () => $map->put($key, 1));
    is_too_deep(fn () => $set->add($key));
    is_too_deep(fn () => $priorities->put($key, 1));
    is_too_deep(fn () => $multi->put($key, 1));
    is_too_deep(fn () => (new Ds\Vector([$key, 1]))->unique());
    same([[1], [1], 0, 0], [$map->toArray(), $set->toArray(), count($priorities), count($multi)]);
});

$nested = $keys + ['ring' => fn () => ring(containers()['Map value'])];
for_each_holder('recursive verbs refuse it', $nested, function (Closure $make) {
    $map = new Ds\Map(['a' => $make()]);
    $verbs = [
        $map->toArrayRecursive(...),
        fn () => $map->flatten(PHP_INT_MAX),
        fn () => $map->lazy()->flatten(PHP_INT_MAX)->count(),
        $map->dot(...),
        fn () => $map->mapRecursive(fn () => 1),
        fn () => Ds\Map::fromRecursive($map),
        fn () => Ds\Arr::fromRecursive($map),
    ];
    foreach ($verbs as $verb) {
        throws(ValueError::class, 'The data is recursive, or nested more than 512 levels deep', $verb);
        // Whichever runs out first, the levels or the stack.
        same(1, preg_match('/too deep|levels deep/', thrown_by(fn () => on_small_stack($verb))->getMessage()));
    }
});

contract('the main stack is guarded as a Fiber\'s is', [Ds\Vector::class], function () {
    [$a, $b] = array_map(fn () => chain([containers()['Vector value']], 300_000, 1), [1, 2]);
    foreach ([fn () => $a == $b, fn () => json_encode($a), fn () => serialize($a)] as $action) {
        throws(Error::class, 'Nesting level too deep*', $action);
    }
});

finish();
?>
--EXPECT--
ok
