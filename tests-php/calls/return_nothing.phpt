--TEST--
Methods that return nothing in ext-ds still do: event loops reject callbacks that return a value
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('returns null', COLLECTIONS, function (string $class) {
    $calls = [
        'allocate' => [20], 'add' => [1], 'apply' => [fn () => 1], 'insert' => [0, 1], 'ksort' => [], 'push' => [1, 1],
        'put' => [1, 1], 'putAll' => [[1]], 'reverse' => [], 'rotate' => [1], 'set' => [0, 1], 'sort' => [],
        'unshift' => [1], 'offsetSet' => [null, 1], 'clear' => [],
    ];
    foreach ($calls as $method => $arguments) {
        if (method_exists($class, $method)) {
            same([$method => null], [$method => filled($class, [2, 1])->$method(...$arguments)]);
        }
    }
});

finish();
?>
--EXPECT--
ok
