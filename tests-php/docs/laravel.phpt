--TEST--
Each translation on the Laravel page gives what Laravel gives
--SKIPIF--
<?php
require __DIR__ . '/../neighbours/neighbours.inc';
skip_without('Illuminate/Collections');
?>
--FILE--
<?php
require __DIR__ . '/../neighbours/neighbours.inc';
require __DIR__ . '/laravel.inc';
error_reporting(E_ALL & ~E_DEPRECATED); // Laravel's own, on a newer PHP
load_library('Illuminate/Collections');

$page = file_get_contents(__DIR__ . '/../../docs/from-laravel-and-doctrine.md');
$rows = table_rows($page);
foreach ([...array_merge(...$rows), ...array_map(null, SAME_NAME, SAME_NAME)] as [$theirs, $ours]) {
    $problem = disagreement($theirs, $ours);
    echo $problem === null ? '' : "$problem\n";
}
echo count($rows), " rows\n";

preg_match('/^These keep their name[^.]+/m', $page, $sentence);
$names = code_spans($sentence[0]);
$called = array_filter($names, fn (string $name): bool => preg_grep("/\\b$name\\(/", SAME_NAME) !== []);
echo count($called), ' of ', count($names), " shared names\n";

echo 'A wrong result is noticed: ', json_encode(disagreement('$list->min($f)', '$list->min($f)') !== null), "\n";
echo 'So is a wrong effect: ', json_encode(disagreement('$list->each($visit)', '$list->each($visit)') !== null), "\n";
?>
--EXPECT--
86 rows
34 of 34 shared names
A wrong result is noticed: true
So is a wrong effect: true
