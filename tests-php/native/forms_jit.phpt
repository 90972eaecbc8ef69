--TEST--
The documented forms of callback are native with the JIT on
--SKIPIF--
<?php require __DIR__ . '/engines.inc'; skip_without_engine('jit'); ?>
--FILE--
<?php
require __DIR__ . '/engines.inc';

$child = run_php([...engine('jit'), __DIR__ . '/forms.inc']);
echo $child->stderr, $child->stdout;
?>
--EXPECTF--
asked about %d
