--TEST--
configure stops at a missing or old prerequisite, and says what to install
--SKIPIF--
<?php
require __DIR__ . '/configure.inc';
skip_without_commands('phpize', 'cc');
?>
--FILE--
<?php
require __DIR__ . '/configure.inc';

$build = new BuildDirectory();
$report = function (ChildResult $result) use ($build): void {
    echo $result->status === 0 || is_file("$build->path/Makefile") ? "not stopped\n" : '';
    echo str_replace($build->path, '.', strstr($result->stderr, 'configure: error: '));
};

foreach ([['8.1.30'], ['7.4.33'], ['8.3.0', 4]] as $php) {
    $build->fakePhp(...$php);
    $report($build->configure('--with-php-config=./php-config'));
}
unlink("$build->path/php");
$report($build->configure('--with-php-config=./php-config'));

// Every command of the system but cargo.
$build->mustRun('mkdir bin && for dir in /usr/bin /bin; do ln -s $dir/* bin 2>/dev/null; done; rm -f bin/cargo');
$report($build->configure('CARGO= PATH="$PWD/bin" CARGO_HOME="$PWD/nowhere"'));
$build->writeScript('cargo', 'exit 1'); // as rustup's does without a toolchain
$report($build->configure());
$build->fakeCargo('1.9.0');
$report($build->configure());

$build->fakeCargo();
$build->mustRun('mkdir clang');
$report($build->configure('LIBCLANG_PATH="$PWD/clang"'));
$build->mustRun('echo "int clang_createIndex;" | cc -shared -x c -o clang/libclang.so -');
$report($build->configure('LIBCLANG_PATH="$PWD/clang"'));
?>
--EXPECTF--
configure: error: ds needs PHP 8.2 or a later 8.x, and this is 8.1.30. Install one %s --with-php-config=PATH.
configure: error: ds needs PHP 8.2 or a later 8.x, and this is 7.4.33. Install one %s
configure: error: ds needs a 64-bit PHP, and this one is 32-bit. Install a 64-bit build.
configure: error: cannot run ./php. Install %s apt install php-cli).
configure: error: cargo was not found. Install Rust 1.%d or later from https://rustup.rs, %s without sudo.
configure: error: ./cargo does not run. Install a toolchain with 'rustup default stable', %s
configure: error: ds needs Rust 1.%d or later, and ./cargo is 1.9.0. Run 'rustup update stable', %s
configure: error: libclang 9 or later was not found in ./clang. Install it (Debian: apt install libclang-dev; %s
configure: error: libclang 9 or later was not found in ./clang. Install it %s
