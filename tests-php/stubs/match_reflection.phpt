--TEST--
The stubs, compiled by a PHP without the extension, declare exactly what the extension does
--FILE--
<?php
require __DIR__ . '/../support/child.inc';

$describe = __DIR__ . '/describe.inc';
$extension = explode("\n", run_php([$describe])->stdout);
$stubs = explode("\n", run_command([PHP_BINARY, '-n', $describe, __DIR__ . '/../../stubs/ds.stub.php'])->stdout);

foreach (array_diff($extension, $stubs) as $line) {
    echo "only in the extension: $line\n";
}
foreach (array_diff($stubs, $extension) as $line) {
    echo "only in the stubs: $line\n";
}
echo implode("\n", preg_grep('/^Ds.(Vector nth|heap)\(/', $stubs));
?>
--EXPECT--
Ds\Vector nth(int step, int offset = 0): static public
Ds\heap( values = [], callable|null comparator = null):
