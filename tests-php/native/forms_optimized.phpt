--TEST--
The documented forms of callback are native after opcache's optimizer
--SKIPIF--
<?php require __DIR__ . '/engines.inc'; skip_without_engine('opcache'); ?>
--FILE--
<?php
require __DIR__ . '/engines.inc';

$child = run_php([...engine('opcache'), __DIR__ . '/forms.inc']);
echo $child->stderr, $child->stdout;
?>
--EXPECTF--
asked about %d
