--TEST--
PHP code may change a collection in the middle of any operation
--FILE--
<?php
require __DIR__ . '/../support/safety/matrix.inc';

$matrix = new Matrix([Action::Clear, Action::Grow, Action::Shrink, Action::Sort, Action::Reenter], depth: 1);
Problems::conclude($matrix->run(sampled_operations())->cells);
?>
--EXPECT--
ok
