--TEST--
copy() and clone give a separate, shallow copy
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('changes on one side do not reach the other', COLLECTIONS, function (string $class) {
    $changes = [fn ($c) => add_to($c, 0), remove_one(...), fn ($c) => $c->clear()];
    foreach (array_map(array_reverse(...), samples(20)) as $values) {
        foreach ([fn ($c) => $c->copy(), fn ($c) => clone $c] as $copyOf) {
            foreach ($changes as $change) {
                $change($model = filled($class, $values));

                $change($copy = $copyOf($source = filled($class, $values)));
                same($class, $copy::class);
                holds($values, $source);
                holds(values($model), $copy);

                $copy = $copyOf($source);
                $change($source);
                holds($values, $copy);
            }
        }
    }
});

contract('reordering a copy leaves the source', ORDERED, function (string $class) {
    foreach (['sort', 'reverse'] as $method) {
        $source = new $class([2, 3, 1]);
        (clone $source)->$method();
        holds([2, 3, 1], $source);
    }
});

contract('every kind of write to a copy leaves the source', WRITABLE_BY_OFFSET, function (string $class) {
    $writes = [
        fn ($c) => $c[0] = 9,
        fn ($c) => $c[0] += 9,
        fn ($c) => $c[0]++,
        fn ($c) => $c[1][] = 9,
        fn ($c) => $c->apply(fn () => 9),
        fn ($c) => $c->remove(0),
        function ($c) { unset($c[1][0]); },
        function ($c) { $reference = &$c[0]; $reference = 9; },
    ];
    foreach ($writes as $write) {
        $source = new $class([1, [2]]);
        $write($copy = $source->copy());
        holds([1, [2]], $source);
        same(false, values($copy) === [1, [2]]);
    }
});

contract('shares objects', COLLECTIONS, function (string $class) {
    $object = new stdClass();
    holds([$object], filled($class, [$object])->copy());
});

contract('takes no memory for the contents until it is written', COLLECTIONS, function (string $class) {
    $source = filled($class, range(20_000, 1));
    $before = memory_get_usage();
    $copies = [$source->copy(), clone $source];
    same(true, memory_get_usage() - $before < 2_000);
    same([20_000, 20_000], array_map(count(...), $copies));
});

finish();
?>
--EXPECT--
ok
