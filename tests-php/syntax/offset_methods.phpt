--TEST--
The ArrayAccess methods, called directly
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('read, write and remove', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class(['a', null]);
    same(['a', true, false, false], [$c->offsetGet(0), $c->offsetExists(0), $c->offsetExists(1), $c->offsetExists(2)]);
    $c->offsetSet(1, 'b');
    // A debug build of PHP aborts when a void method returns a value.
    same(PHP_DEBUG ? null : 'a', $c->offsetUnset(0));
    holds(['b'], $c);
});

contract('coerce an index', SEQUENCES, function (string $class) {
    $c = new $class(['a']);
    same(['a', true], [$c->offsetGet('0'), $c->offsetExists('0')]);
});

contract('offsetGet() coerces an index', [Ds\Set::class], function () {
    same('a', (new Ds\Set(['a']))->offsetGet('0'));
});

contract('throw for a missing key', [Ds\Map::class], function () {
    foreach (['offsetGet', 'offsetUnset'] as $method) {
        throws(OutOfBoundsException::class, 'Key not found', fn () => (new Ds\Map(['a']))->$method('0'));
    }
});

finish();
?>
--EXPECT--
ok
