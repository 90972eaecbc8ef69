--TEST--
A reference reaches no further than the collection that it was bound into
--FILE--
<?php
use Ds\{ImmutableMap, ImmutableSet, ImmutableVector, Map, Record, Set, SortedMap, SortedSet};

require __DIR__ . '/laws.inc';

$yes = fn (): bool => true;
$derivations = [
    'padded' => [9, 0], 'defaults' => [['new' => 0]], 'defaultsRecursive' => [['new' => 0]], 'merge' => [['new' => 0]],
    'replaceRecursive' => [['new' => 0]], 'take' => [9], 'drop' => [0], 'slice' => [0], 'nth' => [1], 'chunk' => [9],
    'filter' => [$yes], 'takeWhile' => [$yes], 'partition' => [$yes], 'groupBy' => [$yes], 'except' => [[]],
    'exceptKeys' => [[]], 'onlyKeys' => [[0]], 'sortedBy' => [$yes], 'sorted' => [fn () => 0], 'flatten' => [0],
    'zip' => [[1]], 'page' => [1, 9], 'reversed' => [], 'unique' => [], 'flip' => [], 'countBy' => [], 'values' => [],
    'pairs' => [], 'dot' => [], 'undot' => [], 'toArrayRecursive' => [], 'immutable' => [], 'mutable' => [],
    'lazy' => [], 'cursor' => [],
];

law('a result does not follow a variable bound into its source', [...SEQUENCES, Map::class, Record::class, SortedMap::class], function (string $class, Awkward $any) use ($derivations) {
    $c = new $class($any->several($any->scalar(...), 1, 5));
    $bound = &$c[0];
    $results = [];
    foreach ($derivations as $verb => $arguments) {
        if (method_exists($c, $verb)) {
            $results[$verb] = $c->$verb(...$arguments);
        }
    }
    $before = array_map(shape(...), $results);
    $bound = 'changed';
    same('changed', $c[0]);
    same([], array_keys(array_diff_assoc(array_map(shape(...), $results), $before)));
});

/** $variable by reference, under $depth levels of arrays. */
function wrapped(mixed &$variable, int $depth): array
{
    return $depth === 1 ? [&$variable] : [wrapped($variable, $depth - 1)];
}

law('an immutable collection does not follow a variable', [ImmutableVector::class, ImmutableSet::class, ImmutableMap::class], function (string $class, Awkward $any) {
    $variable = $any->scalar();
    $array = wrapped($variable, $any->between(1, 3));
    $isMap = $class === ImmutableMap::class;
    $made = [
        'new' => new $class($array),
        'of' => $isMap ? $class::of('int', 'mixed', $array) : $class::of('mixed', $array),
        'with' => $isMap ? (new $class())->with('key', $array) : (new $class())->with($array),
        'merge' => (new $class())->merge($array),
        'map' => (new $class([1]))->map(fn () => $array),
        'immutable' => (new $class())->mutable()->merge($array)->immutable(),
        'lazy' => (new Ds\Lazy($array))->immutable(),
        'keyBy' => (new $class([1]))->keyBy(fn () => $array),
        'flatMap' => (new $class([1]))->flatMap(fn () => $array),
    ] + match ($class) {
        ImmutableVector::class => [
            'withAt' => (new $class([1]))->withAt(0, $array),
            'padded' => (new $class())->padded(1, $array),
            'fill' => $class::fill(1, $array),
        ],
        ImmutableSet::class => ['union' => (new $class())->union([$array])],
        ImmutableMap::class => [
            'withPath' => (new $class())->withPath('a.b', $array),
            'fromPairs' => $class::fromPairs([[$array, $array]]),
            'defaults' => (new $class())->defaults($array),
            'replaceRecursive' => (new $class())->replaceRecursive(['key' => $array]),
        ],
    };
    $before = array_map(shape(...), $made);
    $seen = new Set($made);
    $variable = 'changed';
    same([], array_keys(array_diff_assoc(array_map(shape(...), $made), $before)));
    same([], array_keys(array_filter($made, fn ($key) => !$seen->contains($key))));
});

law('an array key does not follow a variable', [Set::class, SortedSet::class, Map::class, SortedMap::class, Ds\MultiMap::class, Ds\PriorityMap::class], function (string $class, Awkward $any) {
    $variable = $original = $any->scalar();
    $key = wrapped($variable, $depth = $any->between(1, 3));
    $isSet = method_exists($class, 'contains');
    $c = $isSet ? new $class([$key]) : keyed($class, [$key]);
    $variable = 'changed';
    check($c->{$isSet ? 'contains' : 'hasKey'}(wrapped($original, $depth)), 'the key as it went in', $original, $c);
});

finish();
?>
--EXPECT--
ok
