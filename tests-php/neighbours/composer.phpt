--TEST--
Composer takes the extension for ext-ds 1.x, and installs the stubs package with its comparator
--EXTENSIONS--
ctype
iconv
intl
mbstring
phar
tokenizer
--SKIPIF--
<?php
require __DIR__ . '/neighbours.inc';
skip_without('Composer');
?>
--FILE--
<?php
require __DIR__ . '/neighbours.inc';

function install(array $requirements): array
{
    $directory = directory_of(['composer.json' => json_encode([
        'require' => $requirements,
        'repositories' => [
            ['type' => 'path', 'url' => realpath(STUBS), 'options' => ['versions' => ['ds-php/stubs' => '1.9.0']]],
            ['packagist.org' => false],
        ],
        'config' => ['platform-check' => true],
    ])]);
    putenv("COMPOSER_HOME=$directory/home");
    putenv('COMPOSER_DISABLE_NETWORK=1');
    putenv('COMPOSER_ALLOW_SUPERUSER=1');
    $extensions = ['ctype', 'iconv', 'intl', 'mbstring', 'phar', 'tokenizer'];
    // On PHP 8.4, loading this class raises a deprecation, and Composer 2.5 needs the class to report one.
    $options = ['-d', 'auto_prepend_file=Composer/Pcre/Preg.php'];
    $arguments = ['update', '--no-interaction', "--working-dir=$directory"];
    return [run_program('composer', $extensions, $arguments, $options), $directory];
}

foreach (['^1.2', '*', '^2.0'] as $constraint) {
    [$result] = install(['ext-ds' => $constraint]);
    echo "$constraint: ", match (true) {
        $result->status === 0 => 'accepted',
        str_contains($result->stderr, 'wrong version installed') => 'wrong version',
        default => $result->stderr . $result->stdout,
    }, "\n";
}

[$result, $directory] = install(['ext-ds' => '^1.2', 'ds-php/stubs' => '^1.9']);
echo $result->status === 0 ? '' : $result->stderr;
$loader = require "$directory/vendor/autoload.php";
echo substr(realpath($loader->findFile(Ds\PHPUnit\CollectionComparator::class)), strlen(realpath(STUBS))), "\n";
?>
--EXPECT--
^1.2: accepted
*: accepted
^2.0: wrong version
/src/CollectionComparator.php
