--TEST--
Casts and properties show no contents
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('casts', COLLECTIONS, function (string $class) {
    $c = filled($class, [2, 1]);
    same([[], []], [(array) $c, get_object_vars($c)]);
    same([true, true], [(bool) $c, (bool) new $class()]);
    same(["object($class)", false], [(string) $c, $c instanceof Stringable]);
    same(true, $c == "object($class)");
    same(1, raises(E_WARNING, "Object of class $class could not be converted to int", fn () => (int) $c));
    same(1.0, raises(E_WARNING, "Object of class $class could not be converted to float", fn () => (float) $c));
});

contract('a dynamic property is deprecated, and is no part of the contents', COLLECTIONS, function (string $class) {
    $c = filled($class, [1]);
    $plain = filled($class, [1]);
    raises(E_DEPRECATED, "Creation of dynamic property $class::\$note is deprecated", fn () => $c->note = 'n');
    same(['n', ['note' => 'n'], false], [$c->note, (array) $c, $c == $plain]);
    same(print_r($plain, true), print_r($c, true));
    same(json_encode($plain), json_encode($c));
    same(serialize($plain), serialize($c));
    same([], (array) clone $c);
});

finish();
?>
--EXPECT--
ok
