--TEST--
Without strict_types, arguments are coerced as for any internal function
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('coerces to int', [...SEQUENCES, Ds\Set::class], function (string $class) {
    $c = new $class(['a', 'b']);
    same(['b', 'b', 'b', 'a'], [$c->get('1'), $c->get(1.0), $c->get(true), $c->get(false)]);
    same('b', raises(E_DEPRECATED, 'Implicit conversion from float 1.5 to int loses precision', fn () => $c->get(1.5)));
    same('a', raises(E_DEPRECATED, '*get(): Passing null to parameter #1 ($index) of type int is deprecated', fn () => $c->get(null)));
    foreach (['string' => 'one', 'array' => [], 'float' => 1e30] as $type => $bad) {
        throws(TypeError::class, "*get(): Argument #1 (\$index) must be of type int, $type given", fn () => $c->get($bad));
    }
});

contract('coerces to string', [...SEQUENCES, Ds\Set::class], function (string $class) {
    $c = new $class(['a', 'b']);
    $stringable = new class { public function __toString(): string { return '+'; } };
    same(['a0b', 'a1.5b', 'a+b'], [$c->join(0), $c->join(1.5), $c->join($stringable)]);
    same('ab', raises(E_DEPRECATED, '*join(): Passing null to parameter #1 ($glue) of type string is deprecated', fn () => $c->join(null)));
    throws(TypeError::class, '*join(): Argument #1 ($glue) must be of type string, array given', fn () => $c->join([]));
});

contract('leaves the caller\'s variable as it was', SEQUENCES, function (string $class) {
    [$index, $glue] = ['0', 5];
    $c = new $class(['a', 'b']);
    same(['a', 'a5b', '0', 5], [$c->get($index), $c->join($glue), $index, $glue]);
});

contract('coerces the index of slice(), but not its length', ORDERED, function (string $class) {
    $c = new $class(['a', 'b']);
    holds(['b'], $c->slice('1'));
    foreach (['string' => '1', 'float' => 1.0, 'bool' => true, 'array' => []] as $type => $length) {
        throws(TypeError::class, "Length must be of type integer, $type given", fn () => $c->slice(0, $length));
    }
});

finish();
?>
--EXPECT--
ok
