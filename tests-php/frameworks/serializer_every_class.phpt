--TEST--
The normalizer writes every class as json_encode() does, and reads it back
--EXTENSIONS--
ctype
--SKIPIF--
<?php
require __DIR__ . '/frameworks.inc';
skip_without_symfony('Serializer', 'PropertyAccess');
?>
--FILE--
<?php
require __DIR__ . '/frameworks.inc';
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/shop.inc';
load_symfony('Serializer', 'PropertyAccess');
load_bridges();

$queue = new Ds\PriorityQueue();
foreach (['a' => 1, 'b' => 9, 'c' => 1] as $value => $priority) {
    $queue->push($value, $priority);
}
$ranks = new Ds\PriorityMap();
$ranks->put('a', 1);
$ranks->put('b', 2);
$several = new Ds\MultiMap();
$several->put('a', 1, 2);
$tree = new Ds\Tree('/');
$tree->add(new Ds\Tree('usr'));
$cache = new Ds\LruCache(2);
$cache['b'] = 1;
$cache['a'] = 2;

$lists = ['Seq', 'Vector', 'Deque', 'Queue', 'Set', 'ImmutableVector', 'ImmutableSet', 'Lazy'];
$maps = ['Map', 'Record', 'ImmutableMap', 'LazyMap'];
$cases = [
    ...array_map(fn (string $name) => [new ("Ds\\$name")([3, 1, 2]), '[3,1,2]'], $lists),
    ...array_map(fn (string $name) => [new ("Ds\\$name")([]), '[]'], $lists),
    ...array_map(fn (string $name) => [new ("Ds\\$name")(['b' => 1, 7 => [null]]), '{"b":1,"7":[null]}'], $maps),
    ...array_map(fn (string $name) => [new ("Ds\\$name")(['a']), '{"0":"a"}'], $maps),
    ...array_map(fn (string $name) => [new ("Ds\\$name")([]), '{}'], $maps),
    [new Ds\Stack([3, 1, 2]), '[2,1,3]'],
    [new Ds\Heap([3, 1, 2]), '[3,2,1]'],
    [new Ds\SortedSet([3, 1, 2]), '[1,2,3]'],
    [new Ds\BitSet([3, 1, 2]), '[1,2,3]'],
    [new Ds\SortedMap(['b' => 1, 'a' => 2]), '{"a":2,"b":1}'],
    [$queue, '[{"value":"b","priority":9},{"value":"a","priority":1},{"value":"c","priority":1}]'],
    [$ranks, '{"b":2,"a":1}'],
    [$several, '{"a":[1,2]}'],
    [$cache, '{"b":1,"a":2}'],
    [new Ds\Pair('k', [1]), '{"key":"k","value":[1]}'],
    [$tree, '{"value":"\/","children":[{"value":"usr","children":[]}]}'],
    [Ds\Page::of([3], 2, 2, 3), '{"items":[3],"number":2,"size":2,"total":3,"pageCount":2}'],
];
foreach ($cases as [$sample, $json]) {
    contract("is written as $json, kept whole, and read back", [$sample::class], function ($class) use ($sample, $json) {
        $before = print_r($sample, true);
        same($json, to_json($sample));
        same($before, print_r($sample, true));
        same($class === Ds\PriorityQueue::class ? '["b","a","c"]' : $json, json_encode($sample));

        $copy = from_json($json, $class, $sample === $GLOBALS['cache'] ? ['object_to_populate' => new $class(2)] : []);
        same([$class, $json], [$copy::class, to_json($copy)]);
    });
}

contract('no class is forgotten', [Ds\Collection::class], function () use ($cases) {
    $holdsData = fn (ReflectionClass $class) => $class->isIterable() && !$class->implementsInterface(Iterator::class);
    $classes = array_keys(array_filter((new ReflectionExtension('ds'))->getClasses(), $holdsData));
    same([], array_diff($classes, array_map(fn (array $case) => $case[0]::class, $cases)));
});

contract('is read as a Vector', [Ds\Sequence::class], function (string $class) {
    same(true, new Ds\Vector([1]) == from_json('[1]', $class));
});

contract('a level that was a list stays one', [Ds\Map::class, Ds\Record::class], function (string $class) {
    same('{"a":[1,2],"b":[]}', to_json($class::fromRecursive(['a' => [1, 2], 'b' => []])));
});

contract('other formats get arrays', [Ds\Map::class], function () {
    same([['a'], []], serializer()->normalize([new Ds\Map(['a']), new Ds\Map()]));
    same(ArrayObject::class, serializer()->normalize(new Ds\Map(), null, ['preserve_empty_objects' => true])::class);
});

finish();
?>
--EXPECT--
ok
