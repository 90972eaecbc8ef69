--TEST--
No program can tell that `$c = $c->with($x)` keeps its object
--SKIPIF--
<?php require __DIR__ . '/../support/environment.inc'; skip_under_valgrind('it only starts other processes'); ?>
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/../native/engines.inc';

contract('as with new objects', ['plain', 'opcache', 'jit'], function (string $engine) {
    [$new, $kept] = array_map(
        fn (int $on) => run_php([...engine($engine), '-d', "ds.vm_shortcuts=$on", __DIR__ . '/reassigning.inc']),
        [0, 1],
    );
    same([0, '', 0, ''], [$new->status, $new->stderr, $kept->status, $kept->stderr]);
    same(63, preg_match_all('/^Ds.*: \w{32}$/m', $new->stdout));
    same([], array_diff(explode("\n", $kept->stdout), explode("\n", $new->stdout)));
});
finish();
?>
--EXPECT--
ok
