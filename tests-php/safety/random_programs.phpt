--TEST--
Random programs that interrupt themselves agree with plain arrays
--FILE--
<?php
require __DIR__ . '/../support/safety/program.inc';

Problems::conclude(Program::runAll(firstSeed: 1, operations: intdiv(300_000, sampling_interval()))['interruptions']);
?>
--EXPECT--
ok
