--TEST--
Symfony's VarExporter rebuilds every stored layout
--SKIPIF--
<?php stream_resolve_include_path('Symfony/Component/VarExporter/autoload.php') || exit('skip needs VarExporter'); ?>
--FILE--
<?php
require 'Symfony/Component/VarExporter/autoload.php';
require __DIR__ . '/../stored/fixtures.inc';

error_reporting(E_ALL & ~E_DEPRECATED);
check_round_trips(fn ($value) => eval('return ' . Symfony\Component\VarExporter\VarExporter::export($value) . ';'));
finish();
?>
--EXPECT--
ok
