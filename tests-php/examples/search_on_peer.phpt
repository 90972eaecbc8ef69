--TEST--
The search example gives the same results on the C extension
--SKIPIF--
<?php
require __DIR__ . '/../support/child.inc';
skip_without_peer();
?>
--FILE--
<?php
require __DIR__ . '/../support/search.inc';

// A snapshot, since running tests write files beside themselves.
$files = glob(__DIR__ . '/../regressions/*.phpt');
$directory = directory_of(array_combine(array_map(basename(...), $files), array_map(file_get_contents(...), $files)));
$arguments = [$directory, 'map', 'foreach', 'echo'];

[$ours, $theirs] = preg_replace('/; [\d.]+ ms.*/', '', [search($arguments), search($arguments, peer_library())]);
echo $ours === $theirs ? 'same ' . substr_count($ours, '.phpt') . " files\n" : $ours . $theirs;
?>
--EXPECT--
same 10 files
