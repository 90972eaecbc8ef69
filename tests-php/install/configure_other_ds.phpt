--TEST--
configure warns of the C extension, and not of an earlier install of ours
--SKIPIF--
<?php
require __DIR__ . '/configure.inc';
skip_without_commands('phpize', 'cc');
skip_without_peer();
?>
--FILE--
<?php
require __DIR__ . '/configure.inc';

$build = new BuildDirectory();
$build->mustRun('mkdir extensions && touch php.ini');
$build->writeScript('php', 'exec ' . escapeshellarg(PHP_BINARY) . " -n -c $build->path/php.ini \"\$@\"");
$build->writeScript('php-config', <<<SH
    case \$1 in
        --php-binary) echo $build->path/php ;;
        --extension-dir) echo $build->path/extensions ;;
        *) exec php-config "\$@" ;;
    esac
    SH);
$report = function (string $case) use ($build): void {
    $result = $build->configure('--with-php-config=./php-config');
    $warnings = str_replace($build->path, '.', preg_grep('/WARNING: another/', explode("\n", $result->stderr)));
    echo "$case exits with $result->status: ", implode("\n", $warnings) ?: 'no warning', "\n";
};

$report('Nothing');
$libraries = ['Ours' => getenv('DS_LIBRARY'), 'Theirs' => peer_library()];
foreach ($libraries as $whose => $library) {
    copy($library, "$build->path/extensions/ds.so");
    $report("$whose, installed");
}
unlink("$build->path/extensions/ds.so");
foreach ($libraries as $whose => $library) {
    file_put_contents("$build->path/php.ini", "extension=\"$library\"\n");
    $report("$whose, enabled from elsewhere");
}
?>
--EXPECTF--
Nothing exits with 0: no warning
Ours, installed exits with 0: no warning
Theirs, installed exits with 0: configure: WARNING: another ds is installed as ./extensions/ds.so. 'make install' overwrites it, %s
Ours, enabled from elsewhere exits with 0: no warning
Theirs, enabled from elsewhere exits with 0: configure: WARNING: another ds is enabled in this PHP, %s
