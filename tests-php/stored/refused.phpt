--TEST--
What cannot be stored whole is refused, and so is a payload that would lose something
--FILE--
<?php
require __DIR__ . '/fixtures.inc';

$comparator = fn ($a, $b) => $b <=> $a;
$unstorable = [
    new Ds\Heap([1], $comparator), new Ds\SortedSet([1], $comparator), new Ds\SortedMap([1], $comparator),
    new Ds\PriorityMap($comparator), (new Ds\Vector())->onInsert(fn () => null),
    new Ds\Lazy([1]), new Ds\LazyMap([1]), new Ds\Cursor([1]), (new Ds\Vector())->getIterator(),
];
foreach ($unstorable as $value) {
    contract('is not stored', [$value::class], function (string $class) use ($value) {
        same(true, str_starts_with(thrown_by(fn () => serialize($value))?->getMessage() ?? '', "Serialization of '$class' is not allowed"));
    });
}

function open(string $class, array $data): mixed
{
    return unserialize(sprintf('O:%d:"%s"%s', strlen($class), $class, substr(serialize($data), 1)));
}

$paired = [Ds\Map::class, Ds\Record::class, Ds\SortedMap::class, Ds\ImmutableMap::class, Ds\PriorityQueue::class, Ds\PriorityMap::class, Ds\MultiMap::class];
contract('an entry of the wrong shape', $paired, function (string $class) {
    foreach ([1, [], [1], [1, [2], 3], ['key' => 1, 'value' => [2]]] as $entry) {
        throws(Error::class, 'Failed to unserialize data', fn () => open($class, [[0, [1]], $entry]));
    }
});

contract('a field that it does not know, or a gap', [...$paired, Ds\Vector::class, Ds\Set::class, Ds\Heap::class], function (string $class) {
    foreach (['extra', 'properties', 2] as $field) {
        throws(Error::class, 'Failed to unserialize data', fn () => open($class, [[0, [1]], $field => [1, [1]]]));
    }
});

contract('links that do not make a tree', [Ds\Tree::class], function (string $class) {
    $node = new Ds\Tree();
    foreach ([[[$node], []], [[$node], [1]], [[$node], [-1]], [[$node, $node], [0, 0]], [[1], [0]]] as [$descendants, $parents]) {
        throws(Error::class, 'Failed to unserialize data', fn () => open($class, ['value' => 1, 'descendants' => $descendants, 'parents' => $parents]));
    }
});

contract('the layout of ext-ds 1.4 under a class that never had it', [Ds\MultiMap::class, Ds\BitSet::class, Ds\LruCache::class, Ds\Tree::class, Ds\Page::class], function (string $class) {
    throws(Error::class, 'Failed to unserialize data', fn () => unserialize(sprintf('C:%d:"%s":8:{i:1;i:2;}', strlen($class), $class)));
});

finish();
?>
--EXPECT--
ok
