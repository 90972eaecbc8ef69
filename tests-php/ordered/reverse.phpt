--TEST--
reverse(), reversed(), first() and last()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('reverses every size', ORDERED, function (string $class) {
    foreach ([0, 1, 2, 3, 7, 8, 9, 16, 33] as $count) {
        foreach (samples($count) as $values) {
            $c = new $class($values);
            $expected = array_reverse($values, $class === Ds\Map::class);
            same([$class, $expected], [$c->reversed()::class, $c->reversed()->toArray()]);
            holds($values, $c);
            $c->reverse();
            same($expected, $c->toArray());
        }
    }
});

contract('reverses after growing at the front', SEQUENCES, function (string $class) {
    $c = new $class([2, 3]);
    $c->unshift(1);
    $c->reverse();
    holds([3, 2, 1], $c);
});

contract('first() and last() only read', [...SEQUENCES, Ds\Set::class], function (string $class) {
    $c = new $class([null, 2, 'z']);
    same([null, 'z'], [$c->first(), $c->last()]);
    holds([null, 2, 'z'], $c);
});

finish();
?>
--EXPECT--
ok
