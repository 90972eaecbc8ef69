--TEST--
The matrix finds working arguments for every method, and reaches every hook
--SKIPIF--
<?php
require __DIR__ . '/../support/environment.inc';
skip_under_valgrind('it repeats what the matrix does');
?>
--FILE--
<?php
require __DIR__ . '/../support/safety/matrix.inc';

const HOOKS = [
    'callback', 'comparator', 'hash', 'equals', '__toString', '__serialize', '__unserialize', 'jsonSerialize',
    'destructor', 'error handler', 'generator', 'insert hook', 'override', 'constructor', 'autoloader',
    'ArrayAccess', 'random engine', 'own code', Tripwire::HOOK,
];
// No subject has numbers under object keys.
define('ALWAYS_REFUSED', [
    '$c[][] = $v', '$c[new Key]++', ...(has_vm_shortcuts() ? [] : ['$c[$k] = &$v', '$c[$k] = &$c[$k]']),
]);

Hooks::install();
$errors = $succeeded = $hooks = [];
foreach (Operation::all() as $operation) {
    foreach (Scene::allOf($operation) as $scene) {
        $rehearsal = new Rehearsal($scene);
        $hooks += $rehearsal->hooks;
        if ($rehearsal->outcome['error'] === null) {
            $succeeded[$operation->name] = true;
        } else {
            $errors[$operation->name] = "$operation: {$rehearsal->outcome['error']}";
        }
    }
}
// Reading an object out of a collection and dropping it is enough to fill the last place.
$c = new Ds\Vector([new Probe(1), new Probe(2), new Probe(3)]);
$callback = fn () => true;
Hooks::$listener = function (string $hook) use (&$hooks) {
    $hooks[$hook] = true;
};
Tripwire::lay(rootsLeft: 1);
$c->filter($callback);
Hooks::$listener = null;

// A new method that shows here needs a rule in arguments.inc.
Problems::$context = 'never succeeds';
array_map(Problems::report(...), array_diff_key($errors, $succeeded, array_flip(ALWAYS_REFUSED)));
Problems::$context = 'never reached';
array_map(Problems::report(...), array_diff(HOOKS, array_keys($hooks)));
Problems::conclude(count($succeeded));
?>
--EXPECT--
ok
