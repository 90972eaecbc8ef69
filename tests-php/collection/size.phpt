--TEST--
count(), isEmpty(), clear() and toArray()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('counts', COLLECTIONS, function (string $class) {
    $c = new $class();
    same([0, 0, true, []], [$c->count(), count($c), $c->isEmpty(), $c->toArray()]);
    $c = filled($class, [3, 2, 1]);
    same([3, 3, false, [3, 2, 1]], [$c->count(), count($c), $c->isEmpty(), $c->toArray()]);
    same(1, count(filled($class, [[1, 2]]), COUNT_RECURSIVE));
});

contract('can be used after clear()', COLLECTIONS, function (string $class) {
    $c = filled($class, range(30, 1));
    $c->clear();
    holds([], $c);
    $c->clear();
    add_to($c, 'again');
    holds(['again'], $c);
});

contract('toArray() gives an array of its own', COLLECTIONS, function (string $class) {
    $c = filled($class, ['c', 'b']);
    $array = $c->toArray();
    $array[0] = 'changed';
    $array[] = 'appended';
    same(['changed', 'b', 'appended'], $array);
    holds(['c', 'b'], $c);

    $array = $c->toArray();
    remove_one($c);
    same(['c', 'b'], $array);
});

contract('keeps a value of every type as it is', COLLECTIONS, function (string $class) {
    foreach ([null, true, false, PHP_INT_MIN, -0.0, NAN, INF, '', "a\0b", [[1]], new stdClass(), STDIN] as $value) {
        holds([$value], filled($class, [$value]));
    }
});

finish();
?>
--EXPECT--
ok
