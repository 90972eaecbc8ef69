--TEST--
var_dump() and print_r() list the contents as if they were properties
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

function dumped(mixed $value): string
{
    ob_start();
    var_dump($value);
    return preg_replace('/#\d+/', '#N', ob_get_clean());
}

contract('lists values', array_diff(COLLECTIONS, [Ds\Map::class]), function (string $class) {
    $c = filled($class, [2, 1.5]);
    same("object($class)#N (2) {\n  [0]=>\n  int(2)\n  [1]=>\n  float(1.5)\n}\n", dumped($c));
    same("$class Object\n(\n    [0] => 2\n    [1] => 1.5\n)\n", print_r($c, true));
    holds([2, 1.5], $c);
});

contract('lists pairs', [Ds\Map::class], function () {
    same(<<<'DUMP'
        object(Ds\Map)#N (1) {
          [0]=>
          object(Ds\Pair)#N (2) {
            ["key"]=>
            string(1) "a"
            ["value"]=>
            int(1)
          }
        }

        DUMP, dumped(new Ds\Map(['a' => 1])));
});

contract('shows nothing when empty', COLLECTIONS, function (string $class) {
    same("object($class)#N (0) {\n}\n", dumped(new $class()));
});

contract('marks a cycle', COLLECTIONS, function (string $class) {
    $c = new $class();
    add_to($c, $c);
    same([1, 1], [substr_count(dumped($c), '*RECURSION*'), substr_count(print_r($c, true), '*RECURSION*')]);
});

finish();
?>
--EXPECT--
ok
