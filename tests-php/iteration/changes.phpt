--TEST--
What a loop sees of changes made inside it
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

/** The values that a loop visits when its body calls $change. */
function visited(Ds\Collection $c, Closure $change): array
{
    $seen = [];
    foreach ($c as $value) {
        $seen[] = $value;
        $change($c, $value);
    }
    return $seen;
}

contract('the contents from its start', [Ds\Seq::class, ...TABLES, Ds\Heap::class], function (string $class) {
    foreach ([fn ($c, $n) => add_to($c, -$n), fn ($c) => remove_one($c), fn ($c) => $c->clear()] as $change) {
        same([4, 3, 2, 1], visited(filled($class, [4, 3, 2, 1]), $change));
    }
    visited($c = filled($class, [2, 1]), fn ($c, $n) => add_to($c, $n - 2));
    holds([2, 1, 0, -1], $c);
});

contract('no later write', [Ds\Seq::class, Ds\Map::class], function (string $class) {
    same([1, 2], visited(new $class([1, 2]), fn ($c) => $c[1] = 'changed'));
    same([1, 2], visited(new $class([1, 2]), fn ($c) => $c[1]++));
    same([[1], [2]], visited(new $class([[1], [2]]), fn ($c) => $c[1][] = 3));
});

contract('the live contents, by index', [Ds\Vector::class, Ds\Deque::class], function (string $class) {
    same([1, 2, 3, 4], visited(new $class([1, 2]), fn ($c, $n) => $n < 3 && $c->push($n + 2)));
    same([1, 'changed'], visited(new $class([1, 2]), fn ($c) => $c[1] = 'changed'));
    same([1, 3], visited(new $class([1, 2, 3, 4]), fn ($c) => $c->remove(0)));
    same([1], visited(new $class([1, 2, 3]), fn ($c) => $c->clear()));
});

contract('values pushed in the body', DRAINING, function (string $class) {
    same([1, 2, 3], visited(filled($class, [1]), fn ($c, $n) => $n < 3 && add_to($c, $n + 1)));
});

finish();
?>
--EXPECT--
ok
