--TEST--
capacity() shrinks by the rules of ext-ds 1.8
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('halves when a removal leaves a quarter', COLLECTIONS, function (string $class) {
    $halvesAt = in_array($class, [Ds\Vector::class, Ds\Stack::class])
        ? [200 => 202, 50 => 101, 25 => 50, 12 => 25, 6 => 12]
        : [200 => 256, 64 => 128, 32 => 64, 16 => 32, 8 => 16, 4 => 8];
    $c = filled($class, range(200, 1));
    $capacity = $halvesAt[200];
    while (!$c->isEmpty()) {
        remove_one($c);
        same($capacity = $halvesAt[count($c)] ?? $capacity, $c->capacity());
    }
});

contract('halves once for each removal', COLLECTIONS, function (string $class) {
    $c = filled($class, [3, 2, 1]);
    $c->allocate(256);
    remove_one($c);
    same(128, $c->capacity());
});

contract('clear() and copy()', COLLECTIONS, function (string $class) {
    $isVector = in_array($class, [Ds\Vector::class, Ds\Stack::class]);
    $c = filled($class, [1]);
    $c->allocate(64);
    same([64, 64], [$c->copy()->capacity(), (clone $c)->capacity()]);
    $c->clear();
    same(8, $c->capacity());

    $c->allocate(64);
    same($isVector ? 8 : 64, $c->copy()->capacity());
    $c->clear();
    same($isVector ? 64 : 8, $c->capacity());
});

finish();
?>
--EXPECT--
ok
