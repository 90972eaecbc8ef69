--TEST--
Random calls on a Map give the results, errors and capacities of the C extension
--SKIPIF--
<?php
require __DIR__ . '/../support/child.inc';
skip_without_peer();
?>
--FILE--
<?php
require __DIR__ . '/../support/differential/compare.inc';
compare_with_peer('Map');
?>
--EXPECT--
same
