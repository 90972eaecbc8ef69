--TEST--
Collections come back whole from APCu
--SKIPIF--
<?php require __DIR__ . '/../support/environment.inc'; skip_without('apcu'); ?>
--FILE--
<?php
require __DIR__ . '/fixtures.inc';

check_round_trips(function (mixed $value) {
    same(true, apcu_store('key', $value));
    return apcu_fetch('key');
});
finish();
?>
--EXPECT--
ok
