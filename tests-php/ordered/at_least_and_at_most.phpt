--TEST--
atLeast() and atMost() are between() with one end open
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

contract('includes the key, which need not be there', SORTED, function (string $class) {
    $data = is_keyed($class) ? [1 => 1, 3 => 3, 5 => 5] : [1, 3, 5];
    $c = new $class($data);
    same([[1, 3, 5], [3, 5], [5], []], array_map(fn (int $key) => read($c->atLeast($key)), [0, 3, 4, 6]));
    same([[], [1, 3], [1, 3], [1, 3, 5]], array_map(fn (int $key) => read($c->atMost($key)), [0, 3, 4, 6]));
    $descending = new $class($data, fn (int $a, int $b) => $b <=> $a);
    same([[3, 1], [5, 3]], [read($descending->atLeast(3)), read($descending->atMost(3))]);
    same([$class, [3]], [$descending->atLeast(3)::class, read($descending->atLeast(3)->atMost(3))]);
});

finish();
?>
--EXPECT--
ok
