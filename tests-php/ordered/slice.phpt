--TEST--
slice() selects what array_slice() does
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('agrees with array_slice()', ORDERED, function (string $class) {
    $bounds = [...range(-7, 7), 1 << 32, -(1 << 32), PHP_INT_MAX, -PHP_INT_MAX];
    foreach ([[], ...samples(5)] as $values) {
        $c = new $class($values);
        foreach ($bounds as $index) {
            holds(array_slice($values, $index), $c->slice($index));
            foreach ($bounds as $length) {
                same(array_slice($values, $index, $length, $class === Ds\Map::class), $c->slice($index, $length)->toArray());
            }
        }
        holds($values, $c->slice(PHP_INT_MIN));
        holds([], $c->slice(0, PHP_INT_MIN));
        holds($values, $c);
    }
});

contract('gives a separate collection of the class', ORDERED, function (string $class) {
    $c = new $class([1, 2]);
    $slice = $c->slice(0);
    remove_one($slice);
    same($class, $slice::class);
    holds([1, 2], $c);
});

finish();
?>
--EXPECT--
ok
