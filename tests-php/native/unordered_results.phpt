--TEST--
Results that equal nothing, or have no order, give what real calls give
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/generator/fixtures.inc';
require __DIR__ . '/generator/outcome.inc';

function same_either_way(Closure $action): void
{
    [$called, $native] = Outcome::offAndOn($action);
    same([null, null], [$called->thrown, $native->differenceFrom($called)]);
}

contract('top() and bottom() by NAN', [Ds\Vector::class, Ds\Set::class, Ds\Lazy::class], function (string $class) {
    foreach (range(130, 290) as $count) {
        $numbers = new $class(array_map(fn ($n) => $n * 37 % 293 - 150, range(1, $count)));
        same_either_way(fn () => $numbers->top(5, fn ($n) => sqrt($n))->toArray());
        same_either_way(fn () => $numbers->bottom(5, fn ($n) => sqrt($n))->toArray());
    }
});

contract('groupBy() NAN makes no empty group', [Ds\Set::class, Ds\ImmutableSet::class], function (string $class) {
    $lists = new $class(array_chunk(range(1, 200), 2));
    $sizes = $lists->groupBy(fn ($list) => sqrt(-$list[0]))->values()->map(count(...));
    same(array_fill(0, 100, 1), $sizes->toArray());
});

contract('each array that holds NAN is another', [Ds\Vector::class, Ds\Lazy::class], function (string $class) {
    $nan = NAN;
    $lists = (new $class(range(1, 200)))->map(fn () => [$nan, 7])->toArray();
    same(false, $lists[198] == $lists[199]);
});

finish();
?>
--EXPECT--
ok
