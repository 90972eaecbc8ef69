--TEST--
seq(), map(), set() and heap() construct their class
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('takes an iterable, null or nothing', [Ds\Seq::class, ...TABLES, Ds\Heap::class], function (string $class) {
    $function = strtolower($class);
    same($class, $function()::class);
    holds([], $function());
    holds([], $function(null));
    holds([2, 1], $function(['a' => 2, 'b' => 1]));
    holds([2, 1], $function(values: new ArrayIterator([2, 1])));
    throws(InvalidArgumentException::class, 'Value must be an array or traversable object', fn () => $function(1));
});

contract('map() keeps keys', [Ds\Map::class], function () {
    same(['a' => 1], Ds\map(['a' => 1])->toArray());
});

contract('heap() takes a comparator', [Ds\Heap::class], function () {
    holds([1, 2, 3], Ds\heap([2, 3, 1], fn ($a, $b) => $b <=> $a));
});

finish();
?>
--EXPECT--
ok
