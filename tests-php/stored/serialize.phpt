--TEST--
Payloads stored by serialize() open whole, and we write the same bytes
--FILE--
<?php
require __DIR__ . '/fixtures.inc';

check_fixtures('serialize');
?>
--EXPECT--
70 written by 1.4
77 written by 1.8
50 written by 2.0
43 written by ds
16 written by polyfill 1.7
ok
