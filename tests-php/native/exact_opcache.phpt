--TEST--
Generated callbacks give what real calls give, after opcache's optimizer
--SKIPIF--
<?php require __DIR__ . '/engines.inc'; skip_without_engine('opcache'); ?>
--FILE--
<?php
require __DIR__ . '/exact.inc';

search_with('opcache', first: 1_000_000);
?>
--EXPECTF--
no difference in %d cases, %d of which threw nothing; %d of %d callbacks were native
