--TEST--
Payloads stored by igbinary open whole, and we write the same bytes
--SKIPIF--
<?php require __DIR__ . '/../support/environment.inc'; skip_without('igbinary'); ?>
--FILE--
<?php
require __DIR__ . '/fixtures.inc';

check_round_trips(fn ($value) => igbinary_unserialize(igbinary_serialize($value)));
check_fixtures('igbinary');
?>
--EXPECT--
62 written by 1.4
77 written by 1.8
50 written by 2.0
ok
