--TEST--
Reflection shows every declaration of ext-ds 1.8
--FILE--
<?php
require __DIR__ . '/../support/signatures.inc';
check_declarations(__DIR__ . '/signatures/1.8.txt');
?>
--EXPECT--
285 declarations kept
