--TEST--
The scripts of the hosted workflows call the right programs, here stand-ins, and stop when one fails
--SKIPIF--
<?php
require __DIR__ . '/../install/configure.inc';
is_dir(PROJECT . '/.ci') || exit('skip the source archive has no .ci');
PHP_OS_FAMILY === 'Linux' || exit('skip they run on Linux');
?>
--FILE--
<?php
require __DIR__ . '/../install/configure.inc';

$names = ['.ci/analyse', '.ci/container', '.ci/publish', 'scripts/lib/common.sh'];
$echo = "#!/bin/sh\necho \"\${0##*/} \$*\"\n";
$directory = directory_of([
    ...array_combine($names, array_map(fn ($name) => file_get_contents(PROJECT . "/$name"), $names)),
    '.ci/prepare' => $echo . 'exit ${FAIL:-0}',
    'bin/composer' => $echo . 'exit ${FAIL:-0}',
    'bin/docker' => "#!/bin/sh\nwhile [ \$1 != sh ]; do image=\$1; shift; done\necho \"in \$image\"\nexec \"\$@\"\n",
    'bin/gh' => $echo,
    'bin/git' => "#!/bin/sh\n",
    'scripts/analyse' => $echo . 'echo $DS_PHPSTAN $DS_PSALM',
    'dist/a.tgz' => 'a',
    'dist/a.tgz.sha256' => hash('sha256', 'a') . "  a.tgz\n",
    'dist/b.deb' => 'b',
    'dist/b.deb.sha256' => hash('sha256', 'b') . "  b.deb\n",
]);
run_command(['chmod', '-R', '+x', $directory]);
$show = function (string $command) use ($directory): void {
    $result = run_command(['sh', '-c', "unset CARGO_TARGET_DIR; cd \"\$0\" && PATH=\$0/bin:\$PATH && $command", $directory]);
    echo str_replace($directory, '.', $result->stdout . $result->stderr), "exit $result->status\n\n";
};

$show('.ci/container php:8.4-zts-alpine sh -c "echo two words; exit 3"');
$show('FAIL=4 .ci/container debian:trixie echo reached');
$show('.ci/analyse');
$show('FAIL=5 .ci/analyse');
$show('.ci/publish v1.2.3 dist && cd dist && sha256sum -c SHA256SUMS');
$show('.ci/publish 1.2.3-rc.1 dist');
$show('echo >>dist/b.deb && .ci/publish v1.2.3 dist');
$show('rm dist/a.tgz.sha256 && .ci/publish v1.2.3 dist');
$show('.ci/publish v1.2.3 bin');
?>
--EXPECTF--
in php:8.4-zts-alpine
prepare%w
two words
exit 3

in debian:trixie
prepare%w
exit 4

composer %s --working-dir=./target/analysers/phpstan require %s phpstan/phpstan:^2
composer %s --working-dir=./target/analysers/psalm require %s vimeo/psalm:^6
analyse phpstan psalm
./target/analysers/phpstan/vendor/bin/phpstan ./target/analysers/psalm/vendor/bin/psalm
exit 0

composer %s phpstan/phpstan:^2
exit 5

gh release create v1.2.3 --draft --verify-tag --title v1.2.3 --generate-notes a.tgz b.deb SHA256SUMS
a.tgz: OK
b.deb: OK
exit 0

gh release create 1.2.3-rc.1 --draft %s --prerelease a.tgz b.deb SHA256SUMS
exit 0

ds: b.deb does not match its checksum
exit 1

ds: a.tgz does not match its checksum
exit 1

ds: there is nothing to publish in bin
exit 1
