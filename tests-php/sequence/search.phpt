--TEST--
contains(), find() and hasValue() use ===
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('finds the first match at every position', SEQUENCES, function (string $class) {
    foreach ([1, 3, 4, 15, 16, 17, 33, 70] as $count) {
        foreach (samples($count + 1) as $values) {
            $absent = array_pop($values);
            $once = new $class($values);
            $twice = new $class([...$values, ...$values]);
            foreach ($values as $index => $value) {
                same([true, $index, $index], [$once->contains($value), $once->find($value), $twice->find($value)]);
            }
            same([false, false], [$once->contains($absent), $once->find($absent)]);
        }
    }
});

contract('does not find what has been removed', SEQUENCES, function (string $class) {
    $c = new $class(range(0, 40));
    $c->pop();
    $c->shift();
    same([false, false, 0], [$c->find(0), $c->find(40), $c->find(1)]);
});

contract('agrees with a strict in_array()', WRITABLE_BY_OFFSET, function (string $class) {
    $object = new stdClass();
    $needles = [0, 1, 0.0, -0.0, 1.0, NAN, '1', '', null, true, false, [1], ['1'], $object, new stdClass()];
    foreach ([[], [0, 1], [-0.0, 1.0, NAN], ['1', null, [1], $object], [true, 1, NAN]] as $values) {
        $c = new $class($values);
        foreach ($needles as $needle) {
            same(in_array($needle, $values, true), $c instanceof Ds\Map ? $c->hasValue($needle) : $c->contains($needle));
        }
    }
});

contract('contains() wants all of its arguments', [...SEQUENCES, Ds\Set::class], function (string $class) {
    $c = new $class([1, 2, 3]);
    same([true, true, false], [$c->contains(), $c->contains(3, 1, 3), $c->contains(1, 4)]);
    same(true, (new $class())->contains());
});

finish();
?>
--EXPECT--
ok
