--TEST--
scripts/package writes a .deb for Debian's PHP; tests-php/install/from-deb installs one
--SKIPIF--
<?php
require __DIR__ . '/configure.inc';
skip_without_commands('dpkg-deb', 'dpkg-shlibdeps');
PHP_BINARY === '/usr/bin/php' . PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION || exit("skip this PHP is not Debian's");
skip_without_peer();
?>
--FILE--
<?php
require __DIR__ . '/configure.inc';

// Outside the checkout, whose tag may be any.
$names = ['LICENSE', 'scripts/package', 'scripts/lib/common.sh', 'scripts/lib/deb.sh'];
$directory = directory_of(array_combine($names, array_map(fn ($name) => file_get_contents(PROJECT . "/$name"), $names)));
$show = function (string $command) use ($directory): void {
    $result = run_command(['sh', '-c', "cd \"\$0\" && $command", $directory], environment: ['PHP' => PHP_BINARY]);
    $series = PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION;
    echo strtr($result->stderr . $result->stdout, [phpversion('ds') => 'VERSION', "php$series" => 'phpX.Y', PHP_VERSION => 'RELEASE']);
};

$show('umask 077 && bash scripts/package --library="$DS_LIBRARY" --only=deb dist && cd dist && sha256sum -c *.sha256');
$show('dpkg-deb --field dist/*.deb Depends Provides Conflicts Replaces');
$show('dpkg-deb --contents dist/*.deb | awk \'!/^drwxr-xr-x root.root/ { print $1, $2, $6 }\'');
$show('bash scripts/package --library="$DS_PEER_LIBRARY" --only=deb dist');
$show('cp "$PHP" php && PHP=$PWD/php bash scripts/package --library="$DS_LIBRARY" --only=deb dist');
?>
--EXPECTF--
dist/phpX.Y-ds-rust_VERSION_%s.deb
phpX.Y-ds-rust_VERSION_%s.deb: OK
Depends: php-common, phpX.Y-common (>= RELEASE), phpapi-%d, libc6 (>= %s)
Provides: phpX.Y-ds (= VERSION), php-ds (= VERSION)
Conflicts: phpX.Y-ds
Replaces: phpX.Y-ds
-rw-r--r-- root/root ./etc/php/%d.%d/mods-available/ds.ini
-rw-r--r-- root/root ./usr/lib/php/%d/ds.so
-rw-r--r-- root/root ./usr/share/doc/phpX.Y-ds-rust/copyright
ds: %s is another ds, not this one
ds: a .deb needs a PHP that was installed from one, and %s/php was not
