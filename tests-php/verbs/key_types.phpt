--TEST--
Keys keep their type through every verb that makes or carries them
--FILE--
<?php
require __DIR__ . '/receivers.inc';

const NUMBERS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
$keys = [1, '1', 1.0, true, null, '', [1], Suit::Hearts, new stdClass(), new stdClass()];

contract('makes keys of any type', VOCABULARY, function (string $class) use ($keys) {
    foreach (['groupBy', 'countBy', 'keyBy'] as $verb) {
        $map = receiver($class, NUMBERS)->$verb(on_value(fn (int $n) => $keys[$n]));
        same($keys, $map->mutable()->keys()->toArray());
    }
});

contract('turns values into keys unchanged', ANY_VALUES, function (string $class) use ($keys) {
    $c = receiver($class, $keys);
    $rows = receiver($class, array_map(null, $keys, NUMBERS));
    foreach ([$c->flip(), $c->countBy(), $c->combine($c), $rows->column(1, 0)] as $map) {
        same($keys, $map->mutable()->keys()->toArray());
    }
});

contract('carries keys unchanged', [Ds\Map::class, Ds\ImmutableMap::class, Ds\LazyMap::class], function ($class) use ($keys) {
    $c = new $class(yielding(array_map(null, $keys, NUMBERS)));
    $c = $c instanceof Ds\LazyMap ? $c->mutable()->lazy() : $c;
    $results = [
        $c->take(99), $c->unique(), $c->sortedBy(), $c->onlyKeys($keys), $c->defaults([]), $c->replaceRecursive([]),
        $c->flatten(), $c->mapInto(Box::class), $c->mapRecursive(fn () => 0), $c->flip()->flip(), $c->chunk(99)->first(),
        $c->partition(fn () => true)[0], $c->lazy(), $c->immutable(),
    ];
    foreach ($results as $result) {
        same($keys, array_column(entries($result), 0));
    }
    same($keys, array_map($c->keyOf(...), NUMBERS));
    same([1], read($c->onlyKeys(['1'])));
});

contract('reads a given key as an array would', [Ds\Record::class], function (string $class) {
    $c = new $class([1 => 'x', 2 => 'y']);
    same([['x'], ['y']], [read($c->onlyKeys(['1'])), read($c->exceptKeys(['1']))]);
    same([1 => 'x', 2 => 'y'], $c->defaults(yielding([['1', 'other']]))->toArray());
    same([1, 2], array_map(fn ($key) => $c->increment($key), ['3', 3]));
});

contract('gives a Map, whose keys are not coerced', [Ds\Record::class], function (string $class) {
    same([['1', 'a']], entries((new $class(['a' => '1']))->flip()));
});

finish();
?>
--EXPECT--
ok
