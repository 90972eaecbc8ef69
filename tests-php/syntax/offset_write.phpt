--TEST--
Writing with [], compound assignment and unset()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('appends', [...SEQUENCES, Ds\Set::class, Ds\Queue::class], function (string $class) {
    $c = new $class([1]);
    same('two', $c[] = 'two');
    $c->offsetSet(null, 3);
    holds([1, 'two', 3], $c);
});

contract('does not append', [Ds\Map::class], function () {
    $map = new Ds\Map();
    throws(OutOfBoundsException::class, 'Array access push syntax is not supported', fn () => $map[] = 1);
    $map->offsetSet(null, 1);
    same([[null, 1]], entries($map));
});

contract('assigns', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class([1, 'a', null, 4]);
    same([11, 'ab', 3, 4], [$c[0] += 10, $c[1] .= 'b', $c[2] ??= 3, $c[3] ??= 0]);
    [$c[0], $c[3]] = [$c[3], $c[0]];
    holds([4, 'ab', 3, 11], $c);
});

contract('compound assignment needs an existing offset', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class([1]);
    $error = throws(Error::class, "Cannot use object of type $class as array", fn () => $c[5] += 1);
    same(thrown_by(fn () => $c[5])->getMessage(), $error->getPrevious()->getMessage());
    holds([1], $c);
});

contract('assigns only to ints', SEQUENCES, function (string $class) {
    $c = new $class([1]);
    foreach (['string' => '0', 'float' => 0.0, 'null' => null] as $type => $offset) {
        throws(TypeError::class, "Index must be of type integer, $type given", fn () => $c[$offset] = 2);
    }
    holds([1], $c);
});

contract('unset() closes the gap, coerces, and ignores what is absent', SEQUENCES, function (string $class) {
    $without = function (mixed $offset) use ($class) {
        $c = new $class(['a', 'b', 'c']);
        unset($c[$offset]);
        return $c;
    };
    foreach ([1, '1', 1.0, true] as $offset) {
        holds(['a', 'c'], $without($offset));
    }
    holds(['a', 'c'], raises(E_DEPRECATED, 'Implicit conversion from float 1.5 to int loses precision', fn () => $without(1.5)));
    foreach ([3, -1, 'a', []] as $offset) {
        holds(['a', 'b', 'c'], $without($offset));
    }
});

contract('unset() ignores a missing key', [Ds\Map::class], function () {
    $map = new Ds\Map(['a', 'b']);
    unset($map[0], $map['1'], $map[7]);
    same([1 => 'b'], $map->toArray());
});

finish();
?>
--EXPECT--
ok
