--TEST--
PHPStan infers the types in the fixtures and finds their bugs, with and without the extension loaded
--SKIPIF--
<?php
require __DIR__ . '/Analyser.inc';
Analyser::PHPStan->path() ?? exit('skip ' . Analyser::PHPStan->absence());
?>
--FILE--
<?php
require __DIR__ . '/Fixtures.inc';

foreach ([null, getenv('DS_LIBRARY')] as $library) {
    $fixtures = new Fixtures(Analyser::PHPStan, $library);
    echo implode("\n", [...$fixtures->failures, "$fixtures->types types, $fixtures->bugs bugs"]), "\n";
}
?>
--EXPECTF--
%r([1-9]\d* types, [1-9]\d* bugs\n?){2}%r
