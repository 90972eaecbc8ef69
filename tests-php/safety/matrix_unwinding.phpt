--TEST--
PHP code may throw or suspend a Fiber in the middle of any operation
--FILE--
<?php
require __DIR__ . '/../support/safety/matrix.inc';

$matrix = new Matrix([Action::Raise, Action::SuspendAndResume, Action::SuspendForGood], depth: 1);
Problems::conclude($matrix->run(sampled_operations())->cells);
?>
--EXPECT--
ok
