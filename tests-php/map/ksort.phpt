--TEST--
ksort() and ksorted() order by key
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('sorts by <=> or a comparator', [Ds\Map::class], function () {
    $unsorted = [10 => 'a', 9 => 'c', 100 => 'b', -1 => 'd'];
    $orders = [[[], [-1, 9, 10, 100]], [[null], [-1, 9, 10, 100]], [[fn ($a, $b) => $b <=> $a], [100, 10, 9, -1]], [[fn () => 0], [10, 9, 100, -1]]];
    foreach ($orders as [$arguments, $keys]) {
        $expected = array_replace(array_flip($keys), $unsorted);
        $map = new Ds\Map($unsorted);
        same($expected, $map->ksorted(...$arguments)->toArray());
        same($unsorted, $map->toArray());
        $map->ksort(...$arguments);
        same([$expected, 'b'], [$map->toArray(), $map->get(100)]);
    }
});

contract('an exception changes nothing', [Ds\Map::class], function () {
    $map = new Ds\Map(['b' => 1, 'a' => 2]);
    throws(DomainException::class, 'stop', fn () => $map->ksort(fn () => throw new DomainException('stop')));
    same(['b' => 1, 'a' => 2], $map->toArray());
});

finish();
?>
--EXPECT--
ok
