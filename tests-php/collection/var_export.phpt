--TEST--
var_export() writes code that rebuilds the collection
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

function reimported(mixed $value): mixed
{
    return eval('return ' . var_export($value, true) . ';');
}

contract('round-trips', COLLECTIONS, function (string $class) {
    foreach ([[], ...array_map(array_reverse(...), samples(12))] as $values) {
        $result = reimported($c = filled($class, $values));
        same($class, $result::class);
        holds($values, $result);
        holds($values, $c);
    }
});

contract('keeps keys of any type, and nested collections', [Ds\Map::class], function () {
    $map = new Ds\Map();
    foreach ([1, '1', 1.5, null, true, [1]] as $key) {
        $map->put($key, new Ds\Vector([$key]));
    }
    $result = reimported($map);
    same([1, '1', 1.5, null, true, [1]], $result->keys()->toArray());
    holds([[1]], $result->get([1]));
});

contract('keeps priorities and the order of ties', [Ds\PriorityQueue::class], function () {
    $queue = new Ds\PriorityQueue();
    foreach (['a' => 1, 'b' => 9, 'c' => 1] as $value => $priority) {
        $queue->push($value, $priority);
    }
    $result = reimported($queue);
    $result->push('new', 5);
    holds(['b', 'new', 'a', 'c'], $result);
});

contract('round-trips', [Ds\Pair::class], function () {
    $pair = reimported(new Ds\Pair([1], 'v'));
    same([Ds\Pair::class, [1], 'v'], [$pair::class, $pair->key, $pair->value]);
});

finish();
?>
--EXPECT--
ok
