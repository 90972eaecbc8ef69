--TEST--
Payloads stored by msgpack open whole, and we write the same bytes
--SKIPIF--
<?php require __DIR__ . '/../support/environment.inc'; skip_without('msgpack'); ?>
--FILE--
<?php
require __DIR__ . '/fixtures.inc';

check_round_trips(fn ($value) => msgpack_unserialize(msgpack_serialize($value)));
check_fixtures('msgpack');
?>
--EXPECT--
5 written by 1.4
77 written by 1.8
50 written by 2.0
ok
