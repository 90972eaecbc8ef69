--TEST--
The comparator takes order and keys from the collection, and everything else from PHPUnit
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
load_phpunit();
error_reporting(E_ALL & ~E_DEPRECATED); // PHPUnit's own, on a newer PHP

use Ds\{Deque, Map, PriorityQueue, Set, Vector};

final class Tagged extends Vector
{
    public function __construct(private string $tag)
    {
    }
}

function box(mixed $value): object
{
    return (object) ['value' => $value];
}

function keyed(array ...$pairs): Map
{
    $map = new Map();
    foreach ($pairs as [$key, $value]) {
        $map->put($key, $value);
    }
    return $map;
}

function queued(int $priority, bool $hooked = false, string $value = 'a'): PriorityQueue
{
    $queue = $hooked ? (new PriorityQueue())->onInsert(fn () => null) : new PriorityQueue();
    $queue->push($value, $priority);
    return $queue;
}

function cyclic(int $value): Vector
{
    $vector = new Vector([$value]);
    $vector->push(box($vector), $vector);
    return $vector;
}

echo 'without the comparator, PHPUnit is ', phpunit_finds_equal(new Vector([1]), new Vector([2])) ? 'blind' : 'not', "\n";
Ds\PHPUnit\CollectionComparator::register();

$equal = [
    'loose values' => [new Vector([1]), new Vector(['1'])],
    'equal objects' => [new Vector([box(1)]), new Vector([box(1)])],
    'set order' => [new Set([1, 2]), new Set([2, 1])],
    'map order' => [new Map(['a' => 1, 'b' => 2]), new Map(['b' => 2, 'a' => 1])],
    'equal members' => [new Set([box(1), box(2)]), new Set([box(2), box(1)])],
    'lookalike keys' => [keyed([box(0), 'a'], [box(0), 'b']), keyed([box(0), 'b'], [box(0), 'a'])],
    'properties' => [new Tagged('a'), new Tagged('a')],
    'priorities' => [queued(1), queued(1)],
    'hooks' => [queued(1, true), queued(1, true)],
    'cycles' => [cyclic(1), cyclic(1)],
    'delta' => [new Map(['a' => 1.0]), new Map(['a' => 1.05]), 'delta' => 0.1],
    'case' => [new Vector(['a']), new Vector(['A']), 'ignoreCase' => true],
    'canonical order' => [new Vector([1, 2]), new Vector([2, 1]), 'canonicalize' => true],
];
[$one, $two] = [box(new Vector([1])), box(new Vector([2]))];
$different = [
    'class' => [new Vector([1]), new Deque([1])],
    'array' => [new Vector([1]), [1]],
    'length' => [new Vector([1]), new Vector([1, null])],
    'order' => [new Vector([1, 2]), new Vector([2, 1])],
    'member type' => [new Set([1]), new Set(['1'])],
    'key type' => [keyed([1, 'a']), keyed(['1', 'a'])],
    'absent key' => [new Map(['a' => null]), new Map(['b' => null])],
    'one lookalike for two' => [new Set([box(1), box(1)]), new Set([box(1), box(2)])],
    'values of lookalike keys' => [keyed([box(0), 'a']), keyed([box(0), 'b'])],
    'a pair that was tried before' => [
        new Vector([new Set([box($one), box($two)]), $one]),
        new Vector([new Set([box($two), box($one)]), $two]),
    ],
    'inside arrays and objects' => [[box(new Set([1]))], [box(new Set([2]))]],
    'inside a Pair' => [new Ds\Pair(1, new Set([1])), new Ds\Pair(1, new Set([2]))],
    'properties' => [new Tagged('a'), new Tagged('b')],
    'priorities' => [queued(1), queued(2)],
    'hooks' => [queued(1, true), queued(1, true, 'b')],
    'cycles' => [cyclic(1), cyclic(2)],
    'delta' => [new Map(['a' => 1.0]), new Map(['a' => 1.2]), 'delta' => 0.1],
    'canonical keys' => [new Map(['a' => 1, 'b' => 2]), new Map(['a' => 2, 'b' => 1]), 'canonicalize' => true],
];
foreach ($equal as $name => $arguments) {
    echo phpunit_finds_equal(...$arguments) ? '' : "should be equal: $name\n";
}
foreach ($different as $name => $arguments) {
    echo phpunit_finds_equal(...$arguments) ? "should differ: $name\n" : '';
}
echo count($equal), ' equal, ', count($different), " different\n";
?>
--EXPECT--
without the comparator, PHPUnit is blind
13 equal, 18 different
