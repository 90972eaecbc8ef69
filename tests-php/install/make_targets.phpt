--TEST--
make builds for the PHP that configure was given, and make install only copies
--SKIPIF--
<?php
require __DIR__ . '/configure.inc';
skip_without_commands('phpize', 'cc', 'make');
?>
--FILE--
<?php
require __DIR__ . '/configure.inc';

$build = new BuildDirectory();
$show = fn (string $command) => print str_replace($build->path, '.', $build->mustRun($command)->stdout);

$build->fakePhp('8.3.0');
echo $build->configure('--with-php-config=./php-config')->status, "\n";
echo strtok($build->run('make install INSTALL_ROOT=root')->stderr, "\n"), "\n";
echo $build->mustRun('make -j2')->stderr;

unlink("$build->path/cargo");
$build->mustRun('make install INSTALL_ROOT=root');
$show('find root -type f && cat root/opt/other-php/extensions/ds.so');

echo "A failed build fails make:\n";
$build->writeScript('cargo', 'exit 101');
var_dump($build->run('make')->status !== 0);

echo "make clean leaves cargo nothing half deleted:\n";
$show('mkdir target/release target/bench && make clean >/dev/null && find modules target -mindepth 1 | sort');

foreach (['aarch64-apple-darwin', 'x86_64-unknown-linux-musl'] as $host) {
    echo "$host:\n";
    $build->fakeCargo(host: $host);
    $build->configure('--with-php-config=./php-config');
    $show('RUSTFLAGS=-g make >/dev/null && grep -o "RUSTFLAGS.*" modules/ds.so && make clean >/dev/null');
}

foreach (['The same PHP' => '8.3.0', 'An upgraded PHP' => '8.4.0'] as $case => $version) {
    $build->mustRun('make');
    $build->fakePhp($version);
    $build->configure('--with-php-config=./php-config');
    clearstatcache();
    echo "$case: ", is_dir("$build->path/target/phpize/release") ? 'keeps' : 'drops', " the last build\n";
}
?>
--EXPECT--
0
ds is not built yet: run make first, without sudo.
root/opt/other-php/extensions/ds.so
cargo build --release --locked --target-dir ./target/phpize PHP=./php PHP_CONFIG=././php-config RUSTFLAGS=
A failed build fails make:
bool(true)
make clean leaves cargo nothing half deleted:
target/bench
target/phpize
target/phpize/built-for
aarch64-apple-darwin:
RUSTFLAGS=-g
x86_64-unknown-linux-musl:
RUSTFLAGS=-g -Ctarget-feature=-crt-static
The same PHP: keeps the last build
An upgraded PHP: drops the last build
