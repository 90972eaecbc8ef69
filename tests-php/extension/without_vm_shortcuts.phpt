--TEST--
Without the shortcuts into the VM, as on a PHP newer than any tested, calls, loops and nested writes still work
--INI--
ds.vm_shortcuts=0
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('public API', WRITABLE_BY_OFFSET, function (string $class) {
    same('0', ini_get('ds.vm_shortcuts'));
    $c = new $class([1, [2], new stdClass()]);
    $c[0]++;
    $c[1][] = 3;
    $c[2]->name = 'x';
    unset($c[1][0]);
    same('[2,{"1":3},{"name":"x"}]', json_encode(values($c)));
    same([0, 1, 2], array_column(entries($c), 0));

    $bound = &$c[2];
    $bound = 9;
    same(9, $c[2]);
    same([2, 4], values((new $class([1, 2]))->map(on_value(fn ($n) => $n * 2))));
    throws(Error::class, 'Cannot assign by reference *', function () use ($c, $bound) {
        $c[0] = &$bound;
    });
});
contract('under rules', [Ds\Vector::class, Ds\ImmutableVector::class], function (string $class) {
    $c = $class::of('object|array', [$object = new stdClass(), []]);
    $c[0]->name = 'x';
    $unbound = &$c[0];
    $unbound = 5;
    same([$object, 'x'], [$c[0], $object->name]);
    throws(Error::class, 'Cannot modify *', fn () => $c[1][] = 1);
});
finish();
?>
--EXPECT--
ok
