--TEST--
explain() names the first thing that makes a callback need a call, and its line
--SKIPIF--
<?php require __DIR__ . '/engines.inc'; skip_under_observer(); ?>
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/../support/child.inc';

/** Each statement is put on line 3 of a closure. */
const REASONS = [
    'while ($x) { $x--; }' => 'a loop',
    'foreach ($x as $y) { $x = $y; }' => 'a foreach loop',
    'echo $x;' => 'echo',
    '$x = new stdClass();' => 'creating an object with new',
    '$x = clone $x;' => 'clone',
    '$x = rand();' => 'a call to rand()',
    '$x = nowhere($x);' => 'a call to the unknown function nowhere()',
    '$x = $x();' => 'a call to a variable',
    '$x->id = 1;' => 'a write to a property',
    '$x[] = 1;' => 'a write to an element',
    '$total += $x;' => 'a write to a static variable, or to one captured by reference',
    'global $x;' => 'a global variable',
    '$x = $y;' => 'the variable $y, which may be undefined',
    '$x = $x->$x;' => 'a property whose name varies',
    '$x = fn () => 1;' => 'creating a closure',
];

function explained(string $source): string
{
    return Ds\explain(eval("return $source;"));
}

contract('a statement', array_keys(REASONS), function (string $statement) {
    $source = "function (\$x) use (&\$total) {\n\$z = 1;\n$statement\nreturn \$x; }";
    same(REASONS[$statement] . ' on line 3', explained($source));
});

contract('the first of two', ['a closure'], function () {
    same('a call to rand() on line 2', explained("function () {\nrand();\necho 1; }"));
});

contract('a signature', ['a closure'], function () {
    same('a parameter passed by reference on line 2', explained("\nfn (&\$x) => 1"));
    same('a variadic parameter on line 2', explained("\nfn (...\$x) => 1"));
    same('a generator on line 2', explained("\nfn (\$x) => yield \$x"));
});

contract('what it calls', ['a method'], function () {
    $source = "(function () { class Loud { function id() {\n\necho 1; } }\nreturn fn (Loud \$x) => \$x->id(); })()";
    same('echo on line 3', explained($source));
    same('a call to rand()', Ds\explain('rand'));
    same('a call to a magic method', explained('[new class { function __call($name, $arguments) {} }, "any"]'));
});

contract('settings', ['ds.native_callbacks', 'ds.vm_shortcuts'], function (string $setting) {
    same("$setting is off", run_php(['-d', "$setting=0", '-r', 'echo Ds\explain(fn ($x) => $x);'])->stdout);
});

contract('at run time', ['ds.native_callbacks'], function (string $setting) {
    same('1', ini_set($setting, '0'));
    same("$setting is off", Ds\explain(fn ($x) => $x));
    ini_restore($setting);
    same('native', Ds\explain(fn ($x) => $x));
});

finish();
?>
--EXPECT--
ok
