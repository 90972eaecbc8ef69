--TEST--
PHP code may exit in the middle of any operation
--EXTENSIONS--
pcntl
--FILE--
<?php
require __DIR__ . '/../support/safety/matrix.inc';

// Each cell is a process, so this takes a share of them. `run-matrix.php --action=Terminate` takes all.
$operations = sampled_operations(thinning: under_valgrind() ? 10 : 4);
Problems::conclude((new Matrix([Action::Terminate], depth: 1))->run($operations)->cells);
?>
--EXPECT--
ok
