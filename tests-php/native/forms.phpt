--TEST--
The documented forms of callback are native
--FILE--
<?php
require __DIR__ . '/engines.inc';

$child = run_php([__DIR__ . '/forms.inc']);
echo $child->stderr, $child->stdout;
?>
--EXPECTF--
asked about %d
