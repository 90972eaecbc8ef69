--TEST--
Generated callbacks give what real calls give, under the tracing JIT
--SKIPIF--
<?php require __DIR__ . '/engines.inc'; skip_without_engine('jit'); ?>
--FILE--
<?php
require __DIR__ . '/exact.inc';

search_with('jit', first: 2_000_000);
?>
--EXPECTF--
no difference in %d cases, %d of which threw nothing; %d of %d callbacks were native
