--TEST--
PHP code may copy, release or collect a collection in the middle of any operation
--FILE--
<?php
require __DIR__ . '/../support/safety/matrix.inc';

$matrix = new Matrix([Action::Copy, Action::Release, Action::CollectCycles], depth: 1);
Problems::conclude($matrix->run(sampled_operations())->cells);
?>
--EXPECT--
ok
