--TEST--
merge() gives a new collection with the values of any iterable added
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('appends', [...SEQUENCES, Ds\Set::class], function (string $class) {
    $c = new $class([1, 2]);
    foreach ([['k' => 3.5, 'x'], new ArrayIterator([3.5, 'x']), new Ds\Deque([3.5, 'x']), new Ds\Map([3.5, 'x'])] as $other) {
        holds([1, 2, 3.5, 'x'], $c->merge($other));
    }
    holds($class === Ds\Set::class ? [1, 2] : [1, 2, 1, 2], $c->merge($c));
    holds([1, 2], $c);
});

contract('gives its own class, and refuses what is not iterable', ORDERED, function (string $class) {
    same($class, (new $class())->merge([])::class);
    foreach ([null, 1, new stdClass()] as $bad) {
        throws(InvalidArgumentException::class, 'Value must be an array or traversable object', fn () => (new $class())->merge($bad));
    }
});

finish();
?>
--EXPECT--
ok
