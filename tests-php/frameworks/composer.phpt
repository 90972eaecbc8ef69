--TEST--
Composer installs the bridges, and the casters register themselves if VarDumper is there
--EXTENSIONS--
ctype
iconv
intl
mbstring
phar
tokenizer
--SKIPIF--
<?php
require __DIR__ . '/frameworks.inc';
skip_without('Composer');
skip_without_symfony('VarDumper');
?>
--FILE--
<?php
require __DIR__ . '/frameworks.inc';

$directory = directory_of(['composer.json' => json_encode([
    'require' => ['ds-php/bridges' => '*@dev'],
    'repositories' => [['type' => 'path', 'url' => realpath(BRIDGES)], ['packagist.org' => false]],
])]);
putenv("COMPOSER_HOME=$directory/home");
putenv('COMPOSER_DISABLE_NETWORK=1');
putenv('COMPOSER_ALLOW_SUPERUSER=1');
$result = run_program(
    'composer',
    ['ctype', 'iconv', 'intl', 'mbstring', 'phar', 'tokenizer'],
    ['update', '--no-interaction', "--working-dir=$directory"],
    ['-d', 'auto_prepend_file=Composer/Pcre/Preg.php'], // see neighbours/composer.phpt
);
echo $result->status === 0 ? '' : $result->stderr;

$alone = run_php(['-r', 'require $argv[1]; echo "loads without Symfony\n";', "$directory/vendor/autoload.php"]);
echo $alone->stderr, $alone->stdout;

load_symfony('VarDumper');
require "$directory/vendor/autoload.php";
$map = new Ds\MultiMap();
$map->put(new stdClass(), 1);
$dumper = new Symfony\Component\VarDumper\Dumper\CliDumper();
echo substr_count($dumper->dump((new Symfony\Component\VarDumper\Cloner\VarCloner())->cloneVar($map), true), 'key'), " key\n";
?>
--EXPECT--
loads without Symfony
1 key
