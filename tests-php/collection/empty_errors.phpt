--TEST--
Reading from an empty collection throws
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('underflows', COLLECTIONS, function (string $class) {
    $methods = match (true) {
        in_array($class, SEQUENCES) => ['first', 'last', 'pop', 'shift'],
        in_array($class, TABLES) => ['first', 'last'],
        default => ['peek', 'pop'],
    };
    $emptied = filled($class, [1]);
    remove_one($emptied);
    foreach ($methods as $method) {
        throws(UnderflowException::class, 'Unexpected empty state', fn () => (new $class())->$method());
        throws(UnderflowException::class, 'Unexpected empty state', fn () => $emptied->$method());
    }
});

finish();
?>
--EXPECT--
ok
