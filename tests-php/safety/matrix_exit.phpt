--TEST--
PHP code may exit in the middle of any operation
--EXTENSIONS--
pcntl
--FILE--
<?php
require __DIR__ . '/../support/safety/matrix.inc';

// Each cell is a process, whose end takes valgrind a hundred times as long as another cell.
$operations = sampled_operations(thinning: under_valgrind() ? 10 : 1);
Problems::conclude((new Matrix([Action::Terminate], depth: 1))->run($operations)->cells);
?>
--EXPECT--
ok
