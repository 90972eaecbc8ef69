--TEST--
diff(), intersect(), union() and xor()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('keeps the left side\'s order', [Ds\Set::class], function () {
    [$left, $right] = [new Ds\Set([4, 3, 2, 1]), new Ds\Set([6, 1, 3, 5])];
    holds([4, 2], $left->diff($right));
    holds([3, 1], $left->intersect($right));
    holds([4, 3, 2, 1, 6, 5], $left->union($right));
    holds([4, 2, 6, 5], $left->xor($right));
    holds([4, 3, 2, 1], $left);
    holds([6, 1, 3, 5], $right);
});

contract('goes by key, and only union() takes the right side\'s values', [Ds\Map::class], function () {
    [$left, $right] = [new Ds\Map(['c' => 1, 'b' => 2, 'a' => 3]), new Ds\Map(['d' => 4, 'a' => 5, 'c' => 6])];
    same(['b' => 2], $left->diff($right)->toArray());
    same(['c' => 1, 'a' => 3], $left->intersect($right)->toArray());
    same(['c' => 6, 'b' => 2, 'a' => 5, 'd' => 4], $left->union($right)->toArray());
    same(['b' => 2, 'd' => 4], $left->xor($right)->toArray());
    same(['c' => 1, 'b' => 2, 'a' => 3], $left->toArray());
});

contract('with itself and with nothing', TABLES, function (string $class) {
    [$c, $empty] = [new $class([1, 2]), new $class()];
    $sizes = ['diff' => [0, 2, 0], 'intersect' => [2, 0, 0], 'union' => [2, 2, 2], 'xor' => [0, 2, 2]];
    foreach ($sizes as $method => $expected) {
        same($expected, array_map(count(...), [$c->$method($c), $c->$method($empty), $empty->$method($c)]));
        same([$class, false], [$c->$method($empty)::class, $c->$method($empty) === $c]);
    }
});

finish();
?>
--EXPECT--
ok
