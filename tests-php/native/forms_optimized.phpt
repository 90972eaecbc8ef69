--TEST--
The documented forms of callback are native after opcache's optimizer, and with the JIT on
--SKIPIF--
<?php require __DIR__ . '/engines.inc'; skip_without_engine('opcache'); ?>
--FILE--
<?php
require __DIR__ . '/engines.inc';

foreach (['opcache', 'jit'] as $engine) {
    $child = run_php([...engine($engine), __DIR__ . '/forms.inc']);
    echo $child->stderr, $child->stdout;
}
?>
--EXPECTF--
asked about %d
asked about %d
