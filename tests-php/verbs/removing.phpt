--TEST--
removeWhere() and removeValue()
--FILE--
<?php
require __DIR__ . '/receivers.inc';

contract('removeWhere() asks once about each entry', MUTABLE, function (string $class) {
    [$c, $calls] = [receiver($class, [1, 2, 3]), []];
    $copy = clone $c;
    same(2, $c->removeWhere(function (...$entry) use (&$calls) {
        $calls[] = $entry;
        return end($entry) % 2;
    }));
    same(is_keyed($class) ? [['a', 1], ['b', 2], ['c', 3]] : [[1], [2], [3]], $calls);
    gives($class, is_keyed($class) ? ['b' => 2] : [2], $c);
    same([0, [1, 2, 3]], [$c->removeWhere(fn () => false), read($copy)]);
});

contract('removeWhere() removes nothing if its callback throws', MUTABLE, function (string $class) {
    $c = receiver($class, [1, 2]);
    throws(DomainException::class, '', fn () => $c->removeWhere(on_value(fn ($n) => $n < 2 or throw new DomainException())));
    same([1, 2], read($c));
});

contract('removeWhere() throws if its callback changes the collection', MUTABLE, function (string $class) {
    $c = receiver($class, [1, 2]);
    same(true, thrown_by(fn () => $c->removeWhere(fn () => $c->clear() ?? true)) !== null);
    same([], read($c));
});

contract('removeValue() removes every occurrence', [...SEQUENCES, ...MUTABLE_MAPS], function (string $class) {
    $c = receiver($class, [1, '1', 1, new Id(1), 1.0, new Id(1), $other = new Id(3)]);
    same([0, 4], [$c->removeValue(), $c->removeValue(1, new Id(1), 1, 'absent')]);
    same(['1', 1.0, $other], read($c));
});

contract('removeValue() counts the members it removes', [Ds\Set::class, Ds\SortedSet::class], function (string $class) {
    $c = new $class([1, 2, 3]);
    same([2, [2], false], [$c->removeValue(3, 1, 1, 9), read($c), $c->contains(1)]);
});

contract('removeValue() removes what contains() finds', [Ds\SortedSet::class], function (string $class) {
    $c = new $class(['a', 'b'], strcasecmp(...));
    same([true, 1, ['b']], [$c->contains('A'), $c->removeValue('A'), read($c)]);
});

finish();
?>
--EXPECT--
ok
