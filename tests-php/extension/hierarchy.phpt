--TEST--
The classes satisfy code written for ext-ds 1.x or 2.0
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('is a Collection', COLLECTIONS, function (string $class) {
    same(true, new $class() instanceof Ds\Collection);
    same(in_array($class, SEQUENCES), new $class() instanceof Ds\Sequence);
    same(in_array($class, SEQUENCES), new $class() instanceof Ds\Seq);
    same(!in_array($class, HEAPS), new $class() instanceof ArrayAccess);
});

contract('values() and pairs() suit both', [Ds\Map::class], function () {
    foreach ([(new Ds\Map())->values(), (new Ds\Map())->pairs()] as $list) {
        same([true, true], [$list instanceof Ds\Vector, $list instanceof Ds\Seq]);
    }
});

finish();
?>
--EXPECT--
ok
