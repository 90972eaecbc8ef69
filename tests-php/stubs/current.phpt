--TEST--
The stubs and the API reference are what scripts/stubs would write now
--FILE--
<?php
chdir(__DIR__ . '/../..');
require 'stubs/generator/autoload.php';

$files = Ds\StubGenerator\Files::render();
foreach (array_unique([...array_keys($files), ...glob('docs/reference/*')]) as $path) {
    if (!is_file($path) || file_get_contents($path) !== ($files[$path] ?? null)) {
        echo "$path is out of date: run scripts/stubs\n";
    }
}
echo "compared\n";
?>
--EXPECT--
compared
