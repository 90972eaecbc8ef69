--TEST--
A LazyMap looks keys up and sorts them as a Map does
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

contract('get()', [Ds\LazyMap::class], function (string $class) {
    $map = new $class(fn () => yielding([['a', 1], [new Id(1), 2], ['a', 3], ['b', null]]));
    same([3, 2, null], [$map->get('a'), $map->get(new Id(1)), $map->get('b', 'none')]);
    same(['none', null], [$map->get('c', 'none'), $map->get('c', null)]);
    throws(OutOfBoundsException::class, 'Key not found', fn () => $map->get('c'));
});

contract('ksorted()', [Ds\LazyMap::class], function (string $class) {
    $map = new $class(['b' => 1, 'c' => 2, 'a' => 3]);
    gives($class, ['a' => 3, 'b' => 1, 'c' => 2], $map->ksorted());
    gives($class, ['c' => 2, 'b' => 1, 'a' => 3], $map->ksorted(fn (string $a, string $b) => $b <=> $a));
});

finish();
?>
--EXPECT--
ok
