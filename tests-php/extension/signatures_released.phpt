--TEST--
Every declaration of release 1.9.0 is unchanged, since subclasses override them
--FILE--
<?php
require __DIR__ . '/../support/released.inc';
$released = file(__DIR__ . '/signatures/1.9.0.txt', FILE_IGNORE_NEW_LINES);
echo implode('', array_map(fn ($line) => "changed: $line\n", array_diff($released, api_lines())));
echo count($released), " declarations\n";
?>
--EXPECT--
1876 declarations
