--TEST--
== compares class and contents
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('compares values with ==', [...SEQUENCES, ...STACK_AND_QUEUE, ...HEAPS, Ds\Map::class], function (string $class) {
    $c = filled($class, [3, 2]);
    same(true, $c == filled($class, [3.0, '2']));
    same(true, filled($class, [(object) ['a' => 1]]) == filled($class, [(object) ['a' => 1]]));
    same(false, filled($class, [NAN]) == filled($class, [NAN]));
});

contract('tells contents apart', COLLECTIONS, function (string $class) {
    $c = filled($class, [3, 2]);
    same([true, true, true], [$c == $c, $c == clone $c, new $class() == new $class()]);
    foreach ([[], [3], [3, 1], [3, 2, 1]] as $other) {
        same([false, true], [$c == filled($class, $other), filled($class, $other) != $c]);
    }
    $roomy = filled($class, [3, 2]);
    $roomy->allocate(100);
    same(true, $c == $roomy);
});

contract('tells classes apart', COLLECTIONS, function (string $class) {
    foreach (COLLECTIONS as $other) {
        same($class === $other, filled($class, [1]) == filled($other, [1]));
    }
    same([false, false], [filled($class, [1]) == [1], new $class() == null]);
});

contract('order counts', [...SEQUENCES, ...DRAINING], function (string $class) {
    same(false, filled($class, [1, 2]) == filled($class, [2, 1]));
});

contract('the order of pushes does not count', [Ds\Heap::class], function () {
    same(true, new Ds\Heap([1, 2, 3, 4]) == new Ds\Heap([4, 3, 2, 1]));
});

contract('order does not count, and members match as keys', [Ds\Set::class], function () {
    same(true, new Ds\Set([1, 2]) == new Ds\Set([2, 1]));
    same(false, new Ds\Set([1]) == new Ds\Set(['1']));
    same(false, new Ds\Set([new stdClass()]) == new Ds\Set([new stdClass()]));
});

contract('order does not count, and keys match as keys', [Ds\Map::class], function () {
    same(true, new Ds\Map(['a' => 1, 'b' => 2]) == new Ds\Map(['b' => 2, 'a' => 1]));
    same(false, new Ds\Map(['a' => 1, 'b' => 2]) == new Ds\Map(['a' => 2, 'b' => 1]));
    $byString = new Ds\Map();
    $byString->put('0', 'x');
    same(false, $byString == new Ds\Map(['x']));
});

contract('compares nested collections', SEQUENCES, function (string $class) {
    $nested = fn (int $n) => new $class([new Ds\Map(['k' => new Ds\Set([$n])])]);
    same([true, false], [$nested(1) == $nested(1), $nested(1) == $nested(2)]);
    same(1, array_search($nested(2), [$nested(1), $nested(2)]));
});

finish();
?>
--EXPECT--
ok
