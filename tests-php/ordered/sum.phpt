--TEST--
sum() adds from the left, as + does
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('agrees with a loop, to the last bit', ORDERED, function (string $class) {
    $lists = [
        [], [-0.0], [1, 2.5], [INF, -INF], [PHP_INT_MAX, 1], [PHP_INT_MIN, -1], [PHP_INT_MAX, -1, 1],
        [PHP_INT_MAX, 1, -5], [...range(1, 70), PHP_INT_MAX, -PHP_INT_MAX], [1e16, ...range(1.0, 70.0), -1e16],
        array_map(fn ($n) => ($n % 2 ? 1 : -1) * (PHP_INT_MAX - $n), range(1, 64)),
    ];
    foreach (range(1, 70) as $count) {
        array_push($lists, range(1, $count), array_map(fn ($n) => 1.0 / $n, range(1, $count)));
    }
    foreach ($lists as $values) {
        same(array_reduce($values, fn ($sum, $n) => $sum + $n, 0), (new $class($values))->sum());
    }
});

contract('converts scalars silently', ORDERED, function (string $class) {
    same(6, (new $class(['2', '3x', 'abc', true, null, false]))->sum());
    same(2.5, (new $class(['1.5', 1]))->sum());
    same((int) STDERR, (new $class([STDERR]))->sum());
});

contract('warns of an object, and refuses an array', ORDERED, function (string $class) {
    $message = 'Object of class stdClass could not be converted to *'; // PHP's own wording varies by version
    same(3, raises(E_WARNING, $message, fn () => (new $class([2, new stdClass()]))->sum()));
    throws(TypeError::class, 'Unsupported operand types: int + array', fn () => (new $class([1, []]))->sum());
});

finish();
?>
--EXPECT--
ok
