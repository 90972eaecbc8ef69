--TEST--
The further structures are dumped, cloned, compared, serialized and JSON-encoded
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

function example(string $class, mixed $value = 1): object
{
    return match ($class) {
        Ds\SortedMap::class, Ds\Record::class => new $class(['b' => $value, 'a' => 2]),
        Ds\SortedSet::class => new $class(is_object($value) ? [$value] : [2, $value]),
        Ds\PriorityMap::class => $class::of('mixed', 'mixed', is_object($value) ? [$value] : ['b' => $value, 'a' => 2]),
        Ds\MultiMap::class => new $class(['a' => [$value, 2]]),
        Ds\BitSet::class => new $class([$value, 2]),
        Ds\LruCache::class => $class::__set_state([['b', $value], ['a', 2], 'capacity' => 2]),
        Ds\Tree::class => (new $class('top'))->add(new $class($value))->root(),
        Ds\Page::class => (new Ds\Vector([0, $value, 2]))->page(2, 1),
        Ds\Cursor::class => new $class([$value, 2]),
    };
}

const JSON = [
    Ds\SortedMap::class => '{"a":2,"b":1}',
    Ds\SortedSet::class => '[1,2]',
    Ds\PriorityMap::class => '{"a":2,"b":1}',
    Ds\MultiMap::class => '{"a":[1,2]}',
    Ds\BitSet::class => '[1,2]',
    Ds\LruCache::class => '{"b":1,"a":2}',
    Ds\Record::class => '{"b":1,"a":2}',
    Ds\Tree::class => '{"value":"top","children":[{"value":1,"children":[]}]}',
    Ds\Page::class => '{"items":[1],"number":2,"size":1,"total":3,"pageCount":3}',
];
const A = 'Ds\Pair Object ( [key] => a [value] => 2 )';
const B = 'Ds\Pair Object ( [key] => b [value] => 1 )';
const DUMPS = [
    Ds\SortedMap::class => '[0] => ' . A . ' [1] => ' . B,
    Ds\SortedSet::class => '[0] => 1 [1] => 2',
    Ds\PriorityMap::class => '[0] => ' . A . ' [1] => ' . B,
    Ds\MultiMap::class => '[0] => Ds\Pair Object ( [key] => a [value] => Array ( [0] => 1 [1] => 2 ) )',
    Ds\BitSet::class => '[0] => 1 [1] => 2',
    Ds\LruCache::class => '[0] => ' . B . ' [1] => ' . A,
    Ds\Record::class => '[0] => ' . B . ' [1] => ' . A,
    Ds\Tree::class => '[value] => top [children] => Array ( [0] => Ds\Tree Object ( [value] => 1 [children] => Array ( ) ) )',
    Ds\Page::class => '[items] => Ds\Vector Object ( [0] => 1 ) [number] => 2 [size] => 1 [total] => 3 [pageCount] => 3',
    Ds\Cursor::class => '[position] => 0 [values] => Array ( [0] => 1 [1] => 2 )',
];

contract('print_r()', array_keys(DUMPS), function (string $class) {
    same("$class Object ( " . DUMPS[$class] . ' ) ', preg_replace('/\s+/', ' ', print_r(example($class), true)));
});

contract('clone, serialize() and var_export() give an equal object', array_keys(JSON), function (string $class) {
    $c = example($class);
    foreach ([$c, clone $c, unserialize(serialize($c)), eval('return ' . var_export($c, true) . ';')] as $copy) {
        same([JSON[$class], true, false], [json_encode($copy), $copy == $c, $copy == example($class, 0)]);
    }
});

contract('a restored page still turns', [Ds\Page::class], function (string $class) {
    same([2], [...unserialize(serialize(example($class)))->next()]);
});

contract('a cycle is dumped and collected', array_diff(array_keys(DUMPS), [Ds\BitSet::class]), function (string $class) {
    $holder = new stdClass();
    $holder->c = example($class, $holder);
    same(true, str_contains(print_r($holder->c, true), '*RECURSION*'));
    $watch = WeakReference::create($holder);
    unset($holder);
    gc_collect_cycles();
    same(null, $watch->get());
});

contract('the methods of a Collection', array_slice(array_keys(JSON), 0, 7), function (string $class) {
    $c = example($class);
    $copy = $c->copy();
    same([true, true, false], [$c instanceof Ds\Collection, $c->capacity() >= count($c), $c->isEmpty()]);
    same(json_decode(JSON[$class], true), $c->toArray());
    $c->clear();
    same([true, str_ends_with($class, 'Set') ? '[]' : '{}', JSON[$class]], [$c->isEmpty(), json_encode($c), json_encode($copy)]);
    throws(Error::class, 'Iterating by reference is not supported', function () use ($copy) {
        foreach ($copy as &$value);
    });
});

finish();
?>
--EXPECT--
ok
