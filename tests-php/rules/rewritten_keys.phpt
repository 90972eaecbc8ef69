--TEST--
Verbs that read an entry and then write it, where the rules change the key
--FILE--
<?php
require __DIR__ . '/../subclass/classes.inc';

function lower_key(mixed &$key, mixed &$value): void
{
    $key = strtolower($key);
}

contract('an int given for a float key', [Ds\Map::class, Ds\SortedMap::class], function (string $class) {
    $c = $class::of('float', 'int');
    same([1, 2, 20, 20], [$c->increment(1), $c->increment(1), $c->update(1, fn ($n) => $n * 10), $c->getOrPut(1, fn () => 0)]);
    same([[1.0, 20]], entries($c));
});

contract('getOrPut() and defaults() never overwrite', MUTABLE_MAPS, function (string $class) {
    $c = (new $class(['a' => 1]))->onInsert(lower_key(...));
    same(['a' => 1], $c->defaults(['A' => 2])->toArray());
    same([1, ['a' => 1]], [$c->getOrPut('A', fn () => 2), $c->toArray()]);
});

contract('increment() and update() build on the entry under the new key', MUTABLE_MAPS, function (string $class) {
    $c = (new $class(['a' => 1]))->onInsert(lower_key(...));
    same([2, 20, ['a' => 20]], [$c->increment('A'), $c->update('A', fn ($n) => $n * 10), $c->toArray()]);
});

contract('apply() keeps the keys', MUTABLE_MAPS, function (string $class) {
    $c = (new $class(['A' => 1]))->onInsert(lower_key(...));
    $c->apply(fn ($key, $n) => $n + 1);
    same(['A' => 2], $c->toArray());
});

finish();
?>
--EXPECT--
ok
