--TEST--
Verbs that select or reorder return static, and the others a built-in class without rules
--FILE--
<?php
require __DIR__ . '/classes.inc';

const COUNTING = '
    public static int $constructed = 0;
    public int $clones = 0;
    public function __construct(public readonly string $label, int ...$items) { self::$constructed++; parent::__construct($items); }
    public function __clone() { $this->clones++; }
';

/** The results of those calls that the collection has a method for. */
function results(object $c, array $calls): Generator
{
    foreach (array_intersect_key($calls, array_flip(get_class_methods($c))) as $method => $arguments) {
        yield $method => $c->$method(...$arguments);
    }
}

contract('selecting and reordering', WITH_VERBS, function (string $builtIn) {
    $class = subclass($builtIn, COUNTING, '#[Ds\Of("int")]');
    $c = new $class('mine', 1, 2, 3);
    $odd = on_value(fn ($n) => $n % 2);
    $other = new $builtIn([3, 4]);
    $calls = [
        'copy' => [], 'filter' => [$odd], 'slice' => [1], 'merge' => [[4]], 'union' => [$other], 'intersect' => [$other],
        'diff' => [$other], 'xor' => [$other], 'reject' => [$odd], 'takeWhile' => [$odd], 'dropWhile' => [$odd],
        'take' => [0], 'drop' => [1], 'nth' => [2], 'unique' => [], 'only' => [[1]], 'except' => [[1]], 'sample' => [2],
        'onlyKeys' => [[0]], 'exceptKeys' => [[0]], 'defaults' => [[9 => 9]], 'replaceRecursive' => [[9 => 9]],
        'defaultsRecursive' => [[9 => 9]], 'padded' => [5, 0], 'between' => [1, 2], 'with' => [1, 2], 'without' => [1],
        'withAt' => [0, 5], 'withoutAt' => [0], 'withPath' => ['0', 5], 'splice' => [0, 0],
    ];
    if (!str_contains($builtIn, 'Sorted')) {
        $calls += array_fill_keys(['sorted', 'ksorted', 'reversed', 'sortedBy', 'ksortedBy', 'shuffled'], []);
    }
    $results = iterator_to_array(results($c, $calls)) + [
        'partition' => $c->partition($odd)[1],
        'chunk' => $c->chunk(2)[1],
        'groupBy' => $c->groupBy($odd)[0],
    ];
    foreach ($results as $verb => $result) {
        same([$verb, $class, 'mine', 1, 'int'], [$verb, $result::class, $result->label, $result->clones, $result->valueType()]);
    }
    $items = $c->page(1, 2)->next()->items;
    same([$class, 'mine', [3]], [$items::class, $items->label, members($items)]);
    same([1, 0, [1, 2, 3]], [$class::$constructed, $c->clones, members($c)]);
});

contract('producing other values', WITH_VERBS, function (string $builtIn) {
    $c = new (subclass($builtIn, COUNTING, '#[Ds\Of("int")]'))('mine', 1, 2, 3);
    $text = fn () => 'x';
    [$list, $map, $set] = in_array($builtIn, IMMUTABLES)
        ? [Ds\ImmutableVector::class, Ds\ImmutableMap::class, Ds\ImmutableSet::class]
        : [Ds\Vector::class, Ds\Map::class, Ds\Set::class];
    $expected = [
        [$builtIn, ['map' => [$text]]],
        [$list, ['chunk' => [1], 'flatMap' => [fn () => ['x']], 'column' => ['x'], 'zip' => [[1]], 'values' => [], 'pairs' => []]],
        [$map, ['groupBy' => [$text], 'countBy' => [], 'keyBy' => [$text], 'flip' => [], 'combine' => [[1, 2, 3]], 'dot' => []]],
        [is_keyed($c) ? $map : $list, ['flatten' => [], 'mapInto' => [Ds\Pair::class], 'mapRecursive' => [$text]]],
        [$set, ['keys' => []]],
    ];
    foreach ($expected as [$class, $calls]) {
        foreach (results($c, $calls) as $verb => $result) {
            same([$verb, $class, 'mixed'], [$verb, $result::class, $result->valueType()]);
        }
    }
});

contract('copy()', [...STACK_AND_QUEUE, ...HEAPS, Ds\PriorityMap::class, Ds\MultiMap::class], function (string $class) {
    $class = subclass($class, 'public int $clones = 0; public function __clone() { $this->clones++; }');
    $copy = insert(new $class(), 1)->copy();
    same([$class, 1, 1], [$copy::class, $copy->clones, count($copy)]);
});

contract('__clone() sees the selected contents, and its exception ends the verb', WITH_VERBS, function (string $class) {
    $class = subclass($class, 'public int $size; public function __clone() { $this->size = count($this) ?: throw new DomainException("empty"); }');
    same(2, (new $class([1, 2, 3]))->take(2)->size);
    throws(DomainException::class, 'empty', fn () => (new $class([1]))->take(0));
});

contract('static factories give the called class without its constructor', WITH_VERBS, function (string $class) {
    $class = subclass($class, COUNTING);
    $calls = ['range' => [1, 2], 'fill' => [1, 1], 'fromPairs' => [[[1, 2]]], 'fromRecursive' => [[[1]]]];
    $calls['of'] = is_keyed($class) ? ['int', 'int'] : ['int'];
    foreach (array_intersect_key($calls, array_flip(get_class_methods($class))) as $method => $arguments) {
        same($class, $class::$method(...$arguments)::class);
    }
    same(0, $class::$constructed);
});

contract('a pipeline', [Ds\Lazy::class, Ds\LazyMap::class], function (string $builtIn) {
    $class = subclass($builtIn, 'public string $label = "";');
    $c = new $class([1, 2, 3]);
    $c->label = 'mine';
    $result = $c->filter()->take(2);
    same([$class, 'mine', [1, 2], $builtIn], [$result::class, $result->label, $result->toArray(), $c->map(fn () => 1)::class]);
});

finish();
?>
--EXPECT--
ok
