--TEST--
Results have the capacity() that they have in ext-ds 1.8
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

function roomy(string $class): Ds\Collection
{
    $c = new $class(range(1, 20));
    $c->allocate(100);
    return $c;
}

contract('derived collections', ORDERED, function (string $class) {
    [$whole, $rest] = match ($class) {
        Ds\Vector::class => [100, [100, 20, 20, 8, 10]],
        Ds\Deque::class, Ds\Seq::class => [128, [128, 32, 8, 8, 16]],
        Ds\Set::class => [128, [32, 32, 8, 3, 10]],
        Ds\Map::class => [128, [128, 128, 128, 3, 10]],
    };
    $c = roomy($class);
    $results = [
        $c->reversed(), $c->sorted(), $c->merge([]),
        $c->map(on_value(fn ($n) => $n)), $c->filter(fn () => true), $c->filter(fn () => false), $c->slice(0, 3), $c->slice(0, 10),
    ];
    same([$whole, $whole, $whole, ...$rest], array_map(fn ($result) => $result->capacity(), $results));
});

contract('keys, values and pairs', [Ds\Map::class], function (string $class) {
    $map = roomy($class);
    same([128, 20, 20], [$map->keys()->capacity(), $map->values()->capacity(), $map->pairs()->capacity()]);
});

contract('a slice doubles from its own size', TABLES, function (string $class) {
    $slice = roomy($class)->slice(0, 3);
    add_to($slice, 'new');
    same(6, $slice->capacity());
});

contract('set algebra', TABLES, function (string $class) {
    foreach ([7 => 8, 8 => 16, 16 => 32] as $count => $capacity) {
        [$c, $empty] = [new $class(range(1, $count)), new $class()];
        foreach ([$c->diff($empty), $c->intersect($c), $c->xor($empty)] as $result) {
            same($capacity, $result->capacity());
        }
    }
});

finish();
?>
--EXPECT--
ok
