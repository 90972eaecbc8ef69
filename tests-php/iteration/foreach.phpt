--TEST--
foreach, spread and yield from
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('gives positions and values', COLLECTIONS, function (string $class) {
    same([], entries(new $class()));
    foreach (array_map(array_reverse(...), samples(20)) as $values) {
        same(array_map(null, array_keys($values), $values), entries(filled($class, $values)));
        same($values, [...filled($class, $values)]);
        same($values, (fn (...$arguments) => $arguments)(...filled($class, $values)));
        same($values, iterator_to_array((fn () => yield from filled($class, $values))()));
    }
});

contract('gives keys of any type', [Ds\Map::class], function () {
    $expected = [['1', 'a'], [1.5, 'b'], [null, 'c'], [[1], 'd'], [new stdClass(), 'e']];
    $map = new Ds\Map();
    array_map(fn ($entry) => $map->put(...$entry), $expected);
    same($expected, entries($map));
});

contract('numbers members without gaps', [Ds\Set::class], function () {
    $set = new Ds\Set(['a', 'b', 'c', 'd']);
    $set->remove('a', 'c');
    same([[0, 'b'], [1, 'd']], entries($set));
});

contract('nested loops are independent, and remove nothing', [...ORDERED, Ds\Heap::class], function (string $class) {
    $c = filled($class, ['b', 'a']);
    $seen = [];
    foreach ($c as $outer) {
        foreach ($c as $inner) {
            $seen[] = $outer . $inner;
        }
    }
    same(['bb', 'ba', 'ab', 'aa'], $seen);
    holds(['b', 'a'], $c);
});

contract('refuses to go by reference', COLLECTIONS, function (string $class) {
    $c = filled($class, [1]);
    throws(Error::class, 'Iterating by reference is not supported', function () use ($c) {
        foreach ($c as &$value);
    });
});

finish();
?>
--EXPECT--
ok
