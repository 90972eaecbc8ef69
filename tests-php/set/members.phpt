--TEST--
add(), remove() and get()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const SET = [Ds\Set::class];

contract('keeps the first of each value, in order', SET, function () {
    $set = new Ds\Set([3, 1, 3]);
    $set->add();
    $set->add(2, 1, 2);
    holds([3, 1, 2], $set);
    holds([1, 0], $set->map(fn ($n) => $n % 2));
});

contract('ignores removal of what is absent', SET, function () {
    $set = new Ds\Set([1, 2, 3]);
    same(null, $set->remove());
    same(null, $set->remove(1, 9, 1));
    $set->add(1);
    holds([2, 3, 1], $set);
});

contract('positions skip removed members', SET, function () {
    $set = new Ds\Set(range(0, 9));
    $set->remove(0, 4, 9);
    same([1, 8], [$set->first(), $set->last()]);
    same([1, 2, 3, 5, 6, 7, 8], array_map($set->get(...), range(0, 6)));
    holds([3, 5], $set->slice(2, 2));
});

contract('finds members after reordering', SET, function () {
    foreach (samples(40) as $values) {
        $set = new Ds\Set($values);
        $set->remove(array_pop($values), array_shift($values));
        foreach (['reverse', 'sort'] as $method) {
            $set->$method();
            $set->add(...$values);
            same([38, true], [count($set), $set->contains(...$values)]);
        }
    }
});

finish();
?>
--EXPECT--
ok
