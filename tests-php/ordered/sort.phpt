--TEST--
Without a comparator, sort() and sorted() order as PHP's stable sort() does
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('agrees with sort()', ORDERED, function (string $class) {
    $random = new Random\Randomizer(new Random\Engine\Mt19937(1));
    $kinds = [
        fn () => $random->getInt(-5, 5),
        fn () => $random->getInt(PHP_INT_MIN, PHP_INT_MAX),
        fn () => $random->getInt(-900, 900) / 8.0,
        fn () => [0.0, -0.0, INF, -INF, 1.0][$random->getInt(0, 4)],
        fn () => [$n = $random->getInt(-9, 99), (float) $n, "$n"][$random->getInt(0, 2)],
        fn () => (string) $random->getInt(1, 1000),
        fn () => 'w' . $random->getBytes($random->getInt(1, 12)),
        fn () => [$random->getInt(0, 3), $random->getInt(0, 3)],
    ];
    foreach ($kinds as $make) {
        foreach ([1, 2, 15, 40, 700] as $count) {
            $c = new $class(array_map($make, range(1, $count)));
            $expected = $unsorted = $c->toArray();
            $class === Ds\Map::class ? asort($expected) : sort($expected);
            same([$class, $expected], [$c->sorted()::class, $c->sorted()->toArray()]);
            same($unsorted, $c->toArray());
            $c->sort();
            same($expected, $c->toArray());
        }
    }
    holds([], (new $class())->sorted());
});

contract('loses nothing among values that have no order', ORDERED, function (string $class) {
    $c = new $class([3.0, NAN, 1.0, NAN, 2.0]);
    $c->sort();
    $names = array_map(strval(...), array_filter(values($c), fn ($n) => !is_nan($n)));
    sort($names);
    same([5, ['1', '2', '3']], [count($c), $names]);
});

finish();
?>
--EXPECT--
ok
