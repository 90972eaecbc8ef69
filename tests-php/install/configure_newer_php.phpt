--TEST--
configure warns of a PHP that is newer than any tested, and goes on
--SKIPIF--
<?php
require __DIR__ . '/configure.inc';
skip_without_commands('phpize', 'cc');
?>
--FILE--
<?php
require __DIR__ . '/configure.inc';

$build = new BuildDirectory();
foreach (['8.6.12', '8.7.0-dev', '8.20.1'] as $version) {
    $build->fakePhp($version);
    $result = $build->configure('--with-php-config=./php-config');
    $warnings = preg_grep('/WARNING: ds /', explode("\n", $result->stderr));
    echo "$version exits with $result->status: ", implode("\n", $warnings) ?: 'no warning', "\n";
}
?>
--EXPECTF--
8.6.12 exits with 0: no warning
8.7.0-dev exits with 0: configure: WARNING: ds is tested up to PHP 8.6, and this is 8.7.0-dev. %s 'make test' %s
8.20.1 exits with 0: configure: WARNING: ds is tested up to PHP 8.6, and this is 8.20.1. %s
