--TEST--
Reflection shows every declaration of ext-ds 2.0
--FILE--
<?php
require __DIR__ . '/../support/signatures.inc';
check_declarations(__DIR__ . '/signatures/2.0.txt');
?>
--EXPECT--
161 declarations kept
