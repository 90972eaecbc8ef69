--TEST--
The comparator sees inside every class that holds values, and leaves it as it was
--EXTENSIONS--
mbstring
--SKIPIF--
<?php
require __DIR__ . '/neighbours.inc';
skip_without('PHPUnit');
?>
--FILE--
<?php
require __DIR__ . '/neighbours.inc';
require __DIR__ . '/samples.inc';
load_phpunit();
error_reporting(E_ALL & ~E_DEPRECATED); // PHPUnit's own, on a newer PHP
Ds\PHPUnit\CollectionComparator::register();

foreach (container_classes() as $class) {
    [$sample, $twin, $other] = [sample($class, 'a', 'b'), sample($class, 'a', 'b'), sample($class, 'a', 'c')];
    $before = print_r($sample, true);
    echo phpunit_finds_equal($sample, $twin) ? '' : "$class: twins differ\n";
    echo phpunit_finds_equal($sample, $other) ? "$class: the difference is missed\n" : '';
    echo print_r($sample, true) === $before ? '' : "$class: changed\n";
}

$moved = new Ds\Cursor(['a', 'b']);
$moved->next();
var_dump(phpunit_finds_equal($moved, new Ds\Cursor(['a', 'b'])), $moved->position());
echo count(container_classes()), " classes\n";
?>
--EXPECT--
bool(false)
int(1)
23 classes
