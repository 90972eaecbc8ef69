--TEST--
The forms of [] that a class does not have throw
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('has no keys', [Ds\Set::class, ...STACK_AND_QUEUE], function (string $class) {
    $c = new $class([1]);
    $forms = [
        fn () => isset($c[0]), fn () => empty($c[0]), fn () => $c[0] = 2, function () use ($c) { unset($c[0]); },
        fn () => $c->offsetExists(0), fn () => $c->offsetSet(0, 2), fn () => $c->offsetUnset(0),
        ...($c instanceof Ds\Set ? [fn () => $c[0] += 1] : [fn () => $c[0], fn () => $c[0] ?? 2, fn () => $c[0]++, fn () => $c->offsetGet(0)]),
    ];
    foreach ($forms as $form) {
        throws(Error::class, 'Array access by key is not supported', $form);
    }
    holds([1], $c);
});

contract('has no compound assignment', STACK_AND_QUEUE, function (string $class) {
    $c = new $class([1]);
    throws(Error::class, "Cannot use object of type $class as array", fn () => $c[0] += 1);
});

contract('has no [] at all', HEAPS, function (string $class) {
    $c = new $class();
    foreach ([fn () => $c[0], fn () => $c[] = 1, fn () => $c[0] = 1, fn () => isset($c[0]), function () use ($c) { unset($c[0]); }] as $form) {
        throws(Error::class, "Cannot use object of type $class as array", $form);
    }
});

finish();
?>
--EXPECT--
ok
