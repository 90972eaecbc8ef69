--TEST--
Iterating a Stack, Queue or PriorityQueue empties it
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('removes each value before the body runs', DRAINING, function (string $class) {
    $c = filled($class, [3, 2, 1]);
    foreach ($c as $value) {
        same($value - 1, count($c));
    }
    $c = filled($class, ['a', 'b']);
    foreach ($c as $value) {
        break;
    }
    holds(['b'], $c);
});

contract('drains through any consumer, but not its copies', DRAINING, function (string $class) {
    foreach ([fn ($c) => [...$c], fn ($c) => (new Ds\Vector($c))->toArray(), iterator_to_array(...)] as $consume) {
        $c = filled($class, [3, 2, 1]);
        $copy = $c->copy();
        same([3, 2, 1], $consume($c));
        holds([], $c);
        holds([3, 2, 1], $copy);
    }
});

finish();
?>
--EXPECT--
ok
