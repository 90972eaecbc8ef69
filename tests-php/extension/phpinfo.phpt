--TEST--
The extension is ds, 1.9 or later, and phpinfo() says which implementation it is
--FILE--
<?php
$version = phpversion('ds');
var_dump(version_compare($version, '1.9.0', '>=') && version_compare($version, '2', '<'));

ob_start();
(new ReflectionExtension('ds'))->info();
$section = ob_get_clean();
var_dump(str_contains($section, 'Rust'), str_contains($section, $version));
?>
--EXPECT--
bool(true)
bool(true)
bool(true)
