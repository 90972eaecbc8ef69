--TEST--
Stack is last in, first out; Queue is first in, first out
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('pushes, peeks and pops', STACK_AND_QUEUE, function (string $class) {
    $c = new $class([1, 2.5]);
    $c->push();
    $c->push('three', null);
    $c[] = 5;
    $order = $class === Ds\Stack::class ? [5, null, 'three', 2.5, 1] : [1, 2.5, 'three', null, 5];
    holds($order, $c);
    foreach ($order as $value) {
        same([$value, $value], [$c->peek(), $c->pop()]);
    }
    holds([], $c);
});

finish();
?>
--EXPECT--
ok
