--TEST--
join() converts each value as (string) does
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const JOINABLE = [...SEQUENCES, Ds\Set::class];

contract('agrees with implode()', JOINABLE, function (string $class) {
    $stringable = new class { public function __toString(): string { return 'object'; } };
    $lists = [[], ['only'], [PHP_INT_MIN, 0, 7], [0.1 + 0.2, -0.0, 1e25, INF], [null, true, false, "a\0b", $stringable]];
    foreach ($lists as $values) {
        same(implode($values), (new $class($values))->join());
        same(implode(', ', $values), (new $class($values))->join(', '));
    }
});

contract('has the same warnings and errors', JOINABLE, function (string $class) {
    same('1,Array', raises(E_WARNING, 'Array to string conversion', fn () => (new $class([1, []]))->join(',')));
    $message = 'Object of class stdClass could not be converted to string';
    throws(Error::class, $message, fn () => (new $class([1, new stdClass()]))->join());
});

finish();
?>
--EXPECT--
ok
