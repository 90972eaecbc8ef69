--TEST--
A size past 2^31 throws at once, and changes nothing
--INI--
memory_limit=32M
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const TOO_MANY = [2 ** 31 + 1, 2 ** 32, 2 ** 32 + 8, (PHP_INT_MAX >> 3) + 2, PHP_INT_MAX];

$allocating = array_filter((new ReflectionExtension('ds'))->getClassNames(), fn ($class) => method_exists($class, 'allocate'));
contract('allocate()', array_filter($allocating, class_exists(...)), function (string $class) {
    $c = new $class();
    $capacity = $c->capacity();
    foreach (TOO_MANY as $size) {
        throws(OutOfRangeException::class, "Capacity must be at most 2147483648, $size given", fn () => $c->allocate($size));
        same($capacity, $c->capacity());
    }
});

contract('verbs that are given a size', SEQUENCES, function (string $class) {
    $c = new $class([1, 2]);
    foreach (TOO_MANY as $size) {
        throws(ValueError::class, '*', fn () => $class::fill($size, 0));
        throws(ValueError::class, '*', fn () => $class::range(1, $size));
        throws(ValueError::class, '*', fn () => $class::range(-1, -$size));
        throws(ValueError::class, '*', fn () => $c->padded($size, 0));
        throws(ValueError::class, '*', fn () => $c->padded(-$size, 0));
    }
    throws(ValueError::class, '*', fn () => $c->padded(PHP_INT_MIN, 0));
    throws(ValueError::class, '*', fn () => $class::range(PHP_INT_MIN, PHP_INT_MAX));
    throws(ValueError::class, '*', fn () => $class::range(0, 1, 1e-300));
    throws(ValueError::class, '*', fn () => $class::range(0, INF));
    holds([1, 2], $c);
});

finish();
?>
--EXPECT--
ok
