--TEST--
column(), flatten(), zip(), unzip() and combine() on objects and other iterables
--FILE--
<?php
require __DIR__ . '/receivers.inc';

final class Hidden {
    public int $unset;
    private int $content = 0;
}

contract('column() reads arrays, ArrayAccess and public properties', ANY_VALUES, function (string $class) {
    $rows = [
        ['content' => 1], new ArrayObject(['content' => 2]), new Ds\Map(['content' => 3]), new Box(4),
        (object) ['content' => null], new Ds\Record(['content' => null]), new Ds\ImmutableMap(['content' => 5]),
        new Hidden(), new Ds\Map(), new Ds\Vector([1]), new Ds\Queue([1]), new ArrayObject(), 'content', null,
    ];
    gives(list_class($class), [1, 2, 3, 4, null, null, 5], receiver($class, $rows)->column('content'));
    gives(list_class($class), [], receiver($class, $rows)->column('unset'));
    $lists = receiver($class, [['x'], new Ds\Vector(['y']), SplFixedArray::fromArray(['z']), 'text']);
    same([['x', 'y', 'z'], ['x', 'y', 'z']], [read($lists->column(0)), read($lists->column('0'))]);
    gives(map_class($class), ['k' => 'v'], receiver($class, [new Ds\Pair('k', 'v')])->column('value', 'key'));
});

contract('flatten() opens any iterable, and drains none', ANY_VALUES, function (string $class) {
    $inner = [new Ds\Map(['k' => 1]), new ArrayIterator([5 => 2]), yielding([[6, 3]]), $queue = new Ds\Queue([4])];
    $flat = entries(receiver($class, [...$inner, $box = new Box([5])])->flatten());
    same(array_map(null, is_keyed($class) ? ['k', 5, 6, 7, 'e'] : range(0, 4), [1, 2, 3, 4, $box]), $flat);
    same(1, count($queue));
});

contract('flatten() reads a list as it reads an iterator', [Ds\Vector::class, Ds\Lazy::class], function (string $class) {
    $bound = 'bound';
    $holed = [1, 2, 3];
    unset($holed[1]);
    $inner = [[1, 'a', &$bound, null, [2, [3]], 0.5, new ArrayObject([4]), true], $holed, [], [5]];
    $iterators = array_map(fn (array $values) => new ArrayIterator($values), $inner);
    foreach ([1, 2, PHP_INT_MAX] as $depth) {
        $lists = array_column(entries(receiver($class, $inner)->flatten($depth)), 1);
        $bound = 'changed';
        same('bound', $lists[2]);
        $bound = 'bound';
        same(array_column(entries((new Ds\Vector($iterators))->flatten($depth)), 1), $lists);
    }
});

contract('flatMap() takes any iterable, and drops its keys', VOCABULARY, function (string $class) {
    $inner = [1 => yielding([['k', 1], ['k', 2]]), 2 => new Ds\Map(['k' => 3]), 3 => new EmptyIterator()];
    gives(list_class($class), [1, 2, 3], receiver($class, [1, 2, 3])->flatMap(on_value(fn (int $n) => $inner[$n])));
});

contract('zip() reads no more than it pairs', VOCABULARY, function (string $class) {
    $pairs = receiver($class, [1, 2])->zip(Ds\Lazy::iterate(10, fn (int $n) => $n < 20 ? 20 : throw new LogicException()));
    same([[1, 10], [2, 20]], array_map(fn (Ds\Pair $pair) => [$pair->key, $pair->value], read($pairs)));
});

contract('unzip() takes Pairs and lists of two', ANY_VALUES, function (string $class) {
    [$left, $right] = receiver($class, [new Ds\Pair(1, 'x'), [2, 'y']])->unzip();
    gives(list_class($class), [1, 2], $left);
    gives(list_class($class), ['x', 'y'], $right);
    same([[], []], array_map(read(...), receiver($class, [])->unzip()));
});

contract('takes any iterable for a collection', VOCABULARY, function (string $class) {
    $c = receiver($class, [1, 2]);
    $theirs = ['a' => 2, 'b' => 3];
    foreach ([ArrayObject::class, Ds\Map::class, Ds\LazyMap::class, Stream::class] as $other) {
        same([[2], [1]], [read($c->only(new $other($theirs))), read($c->except(new $other($theirs)))]);
        gives(map_class($class), [1 => 2, 2 => 3], $c->combine(new $other($theirs)));
    }
    same([[1, 2], [1, 2]], [read($c->only($c)), read($c->combine($c))]);
});

finish();
?>
--EXPECT--
ok
