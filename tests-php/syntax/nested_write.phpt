--TEST--
Nested writes change the element in place
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('writes in place', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class([1, ['a' => 1], new stdClass(), null, 'text', new $class([[0]])]);
    same([1, 3, 3], [$c[0]++, ++$c[0], $c[0]--]);
    $c[1][] = 2;
    $c[1]['b']['c'] = 3;
    unset($c[1]['a']);
    $c[2]->property = 4;
    $c[3][] = 5;
    $c[4][0] = 'n';
    $c[5][0][0]++;
    same([2, [2, 'b' => ['c' => 3]], 4, [5], 'next', [1]], [$c[0], $c[1], $c[2]->property, $c[3], $c[4], $c[5][0]]);
});

contract('leaves earlier readers and later copies apart', WRITABLE_BY_OFFSET, function (string $class) {
    $source = [range(1, 2)];
    $c = new $class($source);
    [$element, $array] = [$c[0], $c->toArray()];
    $c[0][] = 3;
    $copy = clone $c;
    $c[0][] = 4;
    same([[[1, 2]], [1, 2], [[1, 2]], [1, 2, 3]], [$source, $element, $array, $copy[0]]);
});

contract('does not copy the inner array', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class([null]);
    $c[0] = range(1, 100_000);
    memory_reset_peak_usage();
    $c[0][5] = 'changed';
    same(true, memory_get_peak_usage() - memory_get_usage() < 100_000);
});

contract('creates no missing key', [Ds\Map::class], function () {
    $map = new Ds\Map();
    throws(OutOfBoundsException::class, 'Key not found', fn () => $map['k'][] = 1);
    throws(OutOfBoundsException::class, 'Key not found', fn () => $map['k']++);
    holds([], $map);
});

contract('has no effect', [Ds\Set::class], function () {
    $set = new Ds\Set([[1]]);
    raises(E_NOTICE, 'Indirect modification of overloaded element of Ds\Set has no effect', fn () => $set[0][] = 2);
    holds([[1]], $set);
});

finish();
?>
--EXPECT--
ok
