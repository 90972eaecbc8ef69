--TEST--
scripts/package writes a binary that loads and a source archive, under the names that PIE looks for
--SKIPIF--
<?php
require __DIR__ . '/configure.inc';
skip_without_commands('git', 'tar');
?>
--FILE--
<?php
require __DIR__ . '/configure.inc';

// A repository of our own, to tag.
$names = ['LICENSE', 'config.m4', 'scripts/package', 'scripts/lib/common.sh', 'scripts/lib/deb.sh'];
$directory = directory_of(array_combine($names, array_map(fn ($name) => file_get_contents(PROJECT . "/$name"), $names)));
$shell = fn (string $command) => run_command(['sh', '-c', "cd \"\$0\" && $command", $directory], environment: [
    'PHP' => PHP_BINARY,
    'GIT_CONFIG_GLOBAL' => '/dev/null',
]);
$package = function () use ($shell): string {
    $result = $shell('bash scripts/package --library="$DS_LIBRARY" --only=binary --only=source dist');
    $series = 'php' . PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION;
    $flavour = (PHP_DEBUG ? '-debug' : '') . (PHP_ZTS ? '-zts' : '-nts');
    return strtr($result->stderr . $result->stdout, [phpversion('ds') => 'VERSION', $series => 'SERIES', $flavour => '-FLAVOUR']);
};
echo $shell('git init -q && git add . && git -c user.name=test -c user.email=test@localhost commit -qm test')->stderr;

echo $package();
echo $shell('mkdir unpacked && tar -xvzf dist/*_php*.tgz -C unpacked && tar -tzf dist/*-src.tgz | grep -c /config.m4')->stdout;
echo run_php(['-r', 'echo (new Ds\Vector([1, 2, 3]))->sum(), "\n";'], "$directory/unpacked/ds.so")->stdout;
foreach (glob("$directory/dist/*.tgz") as $file) {
    var_dump(file_get_contents("$file.sha256") === hash_file('sha256', $file) . '  ' . basename($file) . "\n");
}

// A tar that packs a damaged library.
$shell('mkdir bin && printf \'#!/bin/sh\n[ $1 != -czf ] || echo >"$4/ds.so"\nexec %s "$@"\n\' "$(command -v tar)" >bin/tar');
$result = $shell('chmod +x bin/tar && PATH=$PWD/bin:$PATH bash scripts/package --library="$DS_LIBRARY" --only=binary damaged');
echo $result->status, is_dir("$directory/damaged") ? ' written: ' : ' not written: ';
echo strtok(strstr($result->stderr, 'ds: the library'), ':'), strtok(':'), "\n";

$shell('git tag v' . phpversion('ds'));
echo $package();
$shell('git tag -d v' . phpversion('ds') . ' && git tag 0.1.0');
echo $package();
?>
--EXPECTF--
dist/php_ds-VERSION_SERIES-%r(x86_64|arm64)-(linux-glibc|linux-musl|darwin-bsdlibc)%r-FLAVOUR.tgz
dist/php_ds-VERSION-src.tgz
ds.so
LICENSE
1
6
bool(true)
bool(true)
1 not written: ds the library in php_ds-%s.tgz does not work
dist/php_ds-vVERSION_SERIES-%s-FLAVOUR.tgz
dist/php_ds-vVERSION-src.tgz
ds: this commit is tagged 0.1.0, but the extension's version is VERSION
