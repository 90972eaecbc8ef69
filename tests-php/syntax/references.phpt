--TEST--
Values are dereferenced on the way in, but an element can be bound
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/../support/environment.inc';

contract('dereferences an array\'s elements', [...ORDERED, ...STACK_AND_QUEUE, Ds\Heap::class], function (string $class) {
    $variable = 1;
    $c = new $class([&$variable]);
    $variable = 2;
    holds([1], $c);
});

contract('dereferences what merge() and a generator give', ORDERED, function (string $class) {
    $variable = 1;
    $generate = function &() use (&$variable) { yield $variable; };
    $results = [(new $class())->merge([&$variable]), new $class($generate())];
    $variable = 2;
    array_map(fn ($c) => holds([1], $c), $results);
});

contract('binds to an element until it is assigned', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class([1, 2]);
    $reference = &$c[0];
    $reference = 5;
    same(5, $c[0]);
    $c[0]++;
    same(6, $reference);
    $c[0] = 7;
    same([6, 7], [$reference, $c[0]]);
});

$binding = has_vm_shortcuts() ? WRITABLE_BY_OFFSET : [];
contract('binds an element to a variable, which copies share', $binding, function (string $class) {
    $c = new $class([1]);
    $variable = 2;
    $c[0] = &$variable;
    $copy = clone $c;
    $variable = 3;
    same([3, 3], [$c[0], $copy[0]]);
});

contract('stays bound while the collection grows', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class([1]);
    $reference = &$c[0];
    array_map(fn ($n) => add_to($c, $n), range(2, 100));
    $reference = 'changed';
    same('changed', $c[0]);
});

contract('reads see through a reference', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class([3, 1, null]);
    $three = &$c[0];
    $null = &$c[2];
    same(true, $c instanceof Ds\Map ? $c->hasValue(3) : $c->contains(3) && $c->find(3) === 0);
    same([false, 'default', 4], [isset($c[2]), $c[2] ?? 'default', $c->sum()]);
    holds([null, 1, 3], $c->sorted());
    holds([3, 1], $c->filter());
    same(true, $c == new $class([3, 1, null]));
    $read = $c->get(0);
    $three = 4;
    same([3, 4], [$read, $c->remove(0)]);
});

contract('an element can be passed by reference', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class([[2, 1]]);
    sort($c[0]);
    same(true, $c instanceof Ds\Map ? $c->hasValue([1, 2]) : $c->contains([1, 2]));
});

finish();
?>
--EXPECT--
ok
