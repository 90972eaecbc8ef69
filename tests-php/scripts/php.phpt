--TEST--
scripts/php replaces another ds that php.ini enables, and keeps the other settings
--SKIPIF--
<?php
require __DIR__ . '/../support/child.inc';
skip_without_peer();
?>
--FILE--
<?php
require __DIR__ . '/../support/directory.inc';

$directory = directory_of([
    'php.ini' => "precision = 5\n",
    'conf.d/20-ds.ini' => 'extension = "' . peer_library() . "\" ; the C extension\n",
    'conf.d/30-later.ini' => "memory_limit = 77M\n",
    'bin/cargo' => "#!/bin/sh\n", // the library is built already
    'program.php' => '<?php echo phpversion("ds"), " ", M_PI, " ", ini_get("memory_limit"), " ", $argv[1]; exit(3);',
]);
chmod("$directory/bin/cargo", 0755);
$environment = [
    'PHPRC' => $directory,
    'PHP_INI_SCAN_DIR' => "$directory/conf.d",
    'PATH' => "$directory/bin:" . getenv('PATH'),
    'CARGO_TARGET_DIR' => dirname(getenv('DS_LIBRARY'), 2),
];
$result = run_command([__DIR__ . '/../../scripts/php', "$directory/program.php", 'two words'], environment: $environment);
echo str_replace(phpversion('ds'), 'OURS', $result->stdout), "\nexit $result->status\n";
?>
--EXPECT--
OURS 3.1416 77M two words
exit 3
