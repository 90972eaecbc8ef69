--TEST--
The examples on the frameworks page print what it says
--EXTENSIONS--
ctype
--SKIPIF--
<?php
require __DIR__ . '/frameworks.inc';
skip_without_symfony('Serializer', 'PropertyAccess');
?>
--FILE--
<?php
require __DIR__ . '/frameworks.inc';
require __DIR__ . '/../docs/examples.inc';

// They are fenced as signatures, since the test of the other pages loads no libraries.
$preamble = '<?php extension_loaded("ctype") || dl("ctype"); require ' . var_export(__DIR__ . '/frameworks.inc', true) . ';
    load_symfony("Serializer", "PropertyAccess");
    load_bridges();';
$page = str_replace("```php signature\n", "```php\n$preamble\n", file_get_contents(__DIR__ . '/../../docs/frameworks.md'));
foreach (check_examples($page) as $problem) {
    echo $problem ?? 'right', "\n";
}
?>
--EXPECT--
right
right
