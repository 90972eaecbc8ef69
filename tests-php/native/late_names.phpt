--TEST--
A function or constant that is defined later in the namespace shadows the global one when it would for real calls
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const BONUS = 1;

/**
 * PHP binds a name when the call first runs, and keeps that. So each script is compared with its own real calls.
 * `define_ours()` shadows abs() and BONUS, and `callback()` makes another closure from the same opcodes.
 */
const SCRIPTS = [
    'before any use' => 'define_ours(); return $c->map(callback());',
    'after explain()' => '$f = callback(); \Ds\explain($f); define_ours(); return $c->map($f);',
    'after a use' => '$f = callback(); $c->map($f); define_ours(); return $c->map($f);',
    'after a use, for a direct call' => '$f = callback(); $c->map($f); define_ours(); return [$f(-7)];',
    'after a use, for another closure' => '$c->map(callback()); define_ours(); return $c->map(callback());',
    'after a use that skipped the branch' => '$f = callback(); $ones->map($f); define_ours(); return $c->map($f);',
    'after a use that stopped before the branch' =>
        '$f = callback(); $ones->merge($c)->any($f); define_ours(); return $c->map($f);',
    'in the middle of a verb' =>
        'set_error_handler(fn () => define_ours()); $r = $ones->merge(["1 x"])->merge($c)->map(callback());
        restore_error_handler(); return $r;',
];

function outcome(string $script, string $setting): array
{
    static $count = 0;
    $namespace = 'Late' . ++$count;
    ini_set('ds.native_callbacks', $setting);
    [$c, $ones] = [Ds\Vector::range(-80, -1), Ds\Vector::fill(80, 1)];
    return [...eval("namespace $namespace;
        function callback() { return fn (\$x) => \$x * 1 > 0 ? 1 : abs(\$x) + BONUS; }
        function define_ours() { function abs(\$x) { return 100; } define('$namespace\\BONUS', 1000); }
        $script")];
}

contract('shadowing', array_keys(SCRIPTS), function (string $name) {
    same(outcome(SCRIPTS[$name], '0'), outcome(SCRIPTS[$name], '1'));
});

contract('the scripts do shadow', ['before any use'], function (string $name) {
    same(array_fill(0, 80, 1100), outcome(SCRIPTS[$name], '1'));
});

contract('a constant or class that does not exist yet', [Ds\Vector::class], function () {
    $c = Ds\Vector::range(1, 80);
    $add = fn ($x) => $x + LATER;
    throws(Error::class, 'Undefined constant "LATER"', fn () => $c->map($add));
    define('LATER', 10);
    same(range(11, 90), $c->map($add)->toArray());

    $isLater = fn ($x) => $x instanceof Later;
    same(false, Ds\Vector::fill(80, new stdClass())->any($isLater));
    eval('class Later {}');
    same(true, Ds\Vector::fill(80, new Later())->all($isLater));
});

contract('a class is loaded when an entry first needs it', [Ds\Vector::class], function () {
    $loaded = [];
    spl_autoload_register(function (string $class) use (&$loaded) {
        $loaded[] = $class;
        eval("class $class { const RATE = 2; }");
    });
    $scale = fn ($x) => $x > 80 ? $x * Rates::RATE : $x;
    Ds\explain($scale);
    same([3240, []], [Ds\Vector::range(1, 80)->map($scale)->sum(), $loaded]);
    same([3402, ['Rates']], [Ds\Vector::range(1, 81)->map($scale)->sum(), $loaded]);
});

finish();
?>
--EXPECT--
ok
