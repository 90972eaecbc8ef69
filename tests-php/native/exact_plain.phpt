--TEST--
Generated callbacks give what real calls give, without opcache
--FILE--
<?php
require __DIR__ . '/exact.inc';

search_with('plain', first: 0);
?>
--EXPECTF--
no difference in %d cases, %d of which threw nothing; %d of %d callbacks were native
