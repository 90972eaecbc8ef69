--TEST--
push(), pop(), unshift() and shift()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('adds and removes at both ends', SEQUENCES, function (string $class) {
    $c = new $class();
    $c->push();
    $c->unshift();
    $c->push(3);
    $c->push(4, 5);
    $c->unshift(2);
    $c->unshift(0, 1);
    holds([0, 1, 2, 3, 4, 5], $c);
    same([5, 0, 4, 1], [$c->pop(), $c->shift(), $c->pop(), $c->shift()]);
    holds([2, 3], $c);
});

contract('works as a queue in either direction', SEQUENCES, function (string $class) {
    foreach (samples(300) as $values) {
        foreach (['push' => 'shift', 'unshift' => 'pop'] as $in => $out) {
            $c = new $class();
            $left = [];
            foreach ($values as $value) {
                $c->$in($value);
                if (count($c) === 8) {
                    $left[] = $c->$out();
                }
            }
            same(array_slice($values, 0, -7), $left);
        }
    }
});

contract('a full copy loses nothing when it wraps around', [...SEQUENCES, Ds\Queue::class], function (string $class) {
    $c = clone new $class(range(1, 8));
    $class === Ds\Queue::class ? $c->pop() : $c->shift();
    $c->push(9);
    holds(range(2, 9), $c);
});

finish();
?>
--EXPECT--
ok
