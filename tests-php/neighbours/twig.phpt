--TEST--
Twig's for, first, last, slice and length give what they give for an array
--EXTENSIONS--
ctype
mbstring
--SKIPIF--
<?php
require __DIR__ . '/neighbours.inc';
skip_without('Twig');
?>
--FILE--
<?php
require __DIR__ . '/neighbours.inc';
load_library('Twig');
error_reporting(E_ALL & ~E_DEPRECATED); // Twig's own, on a newer PHP

$twig = new Twig\Environment(new Twig\Loader\ArrayLoader([
    'page' => '{% for k, v in c %}{{ loop.index }}/{{ loop.length }} {{ k }}={{ v }}, {% else %}none, {% endfor %}'
        . 'first {{ c|first }}, last {{ c|last }}, slice {{ c|slice(1, 2)|join("+") }}, '
        . 'tail {{ c|slice(-2)|join("+") }}, length {{ c|length }}{{ c is empty ? ", empty" }}',
]), ['strict_variables' => true]);

$list = ['d', 'c', 'b', 'a'];
$sources = [
    [$list, ['Seq', 'Vector', 'Deque', 'Set', 'Heap', 'ImmutableVector', 'ImmutableSet', 'Lazy']],
    [['w' => 1, 'x' => 2, 'y' => 3, 'z' => 4], ['Map', 'Record', 'SortedMap', 'ImmutableMap', 'LazyMap']],
    [[], ['Vector', 'Set', 'Map']],
];
foreach ($sources as [$array, $names]) {
    echo $expected = $twig->render('page', ['c' => $array]), "\n";
    foreach ($names as $name) {
        $actual = $twig->render('page', ['c' => new ("Ds\\$name")($array)]);
        echo $actual === $expected ? '' : "$name: $actual\n";
    }
}

echo $twig->createTemplate('{{ map.w }} {{ map["w"] }} {{ vector[1] }} {{ "c" in vector ? "in" }}')
    ->render(['map' => new Ds\Map(['w' => 1]), 'vector' => new Ds\Vector($list)]), "\n";
?>
--EXPECT--
1/4 0=d, 2/4 1=c, 3/4 2=b, 4/4 3=a, first d, last a, slice c+b, tail b+a, length 4
1/4 w=1, 2/4 x=2, 3/4 y=3, 4/4 z=4, first 1, last 4, slice 2+3, tail 3+4, length 4
none, first , last , slice , tail , length 0, empty
1 1 c in
