--TEST--
The verbs on nested data, as methods and on Arr
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

const HOSTS = [...KEYED, Ds\Arr::class];

/** The result as an array. Its keys must ascend, for the sake of SortedMap. */
function call(string $class, string $verb, array $data, mixed ...$arguments): array {
    if ($class === Ds\Arr::class) {
        return Ds\Arr::$verb($data, ...$arguments);
    }
    $before = ($c = new $class($data))->toArray();
    $result = $c->$verb(...$arguments);
    same(preg_match('/^(defaults|replace)/', $verb) ? $class : map_class($class), $result::class);
    $array = $result->toArray();
    same($before, $c->toArray());
    return $array;
}

function random_tree(int $depth): array {
    $tree = [];
    foreach (mt_rand(0, 2) ? ['a', 'b', 'c'] : [0, 1, 2] as $key) {
        if (mt_rand(0, 3)) {
            $tree[$key] = $depth > 0 && mt_rand(0, 1) ? random_tree($depth - 1) : [null, 1, 2, 'x'][mt_rand(0, 3)];
        }
    }
    return $tree;
}

function dotted(array $tree, string $prefix = ''): array {
    $flat = [];
    foreach ($tree as $key => $value) {
        $flat += is_array($value) && $value ? dotted($value, "$prefix$key.") : ["$prefix$key" => $value];
    }
    return $flat;
}

/** In the order of $ours. */
function overlaid(array $ours, array $theirs, bool $theirsWin): array {
    foreach (array_intersect_key($theirs, $ours) as $key => $their) {
        [$winner, $loser] = $theirsWin ? [$their, $ours[$key]] : [$ours[$key], $their];
        $ours[$key] = match (true) {
            !is_array($loser) => $winner,
            !is_array($winner) => $winner ?? $loser,
            array_is_list($winner) && array_is_list($loser) => $winner,
            default => overlaid($ours[$key], $their, $theirsWin),
        };
    }
    return $ours + $theirs;
}

/** At the top, an empty array stands for no entries. */
function overlaid_at_top(array $ours, array $theirs, bool $theirsWin): array {
    return $ours && $theirs ? overlaid([$ours], [$theirs], $theirsWin)[0] : $ours + $theirs;
}

contract('follows the plain-array definitions', HOSTS, function (string $class) {
    $ordered = fn (array $array) => $class === Ds\SortedMap::class && ksort($array) ? $array : $array;
    mt_srand(1);
    for ($round = 0; $round < 150; $round++) {
        [$ours, $theirs] = [random_tree(3), random_tree(3)];
        same(dotted($ours), call($class, 'dot', $ours));
        $undotted = call($class, 'undot', dotted($ours));
        // A SortedMap reads the paths in its own order, in which '0.2' is a number and '0.1.a' is not.
        $paths = fn (array $tree) => (new Ds\SortedMap(dotted($tree)))->toArray();
        $class === Ds\SortedMap::class ? same($paths($ours), $paths($undotted)) : same($ours, $undotted);
        same($ordered(overlaid_at_top($ours, $theirs, true)), call($class, 'replaceRecursive', $ours, $theirs));
        $labelled = $ours;
        array_walk_recursive($labelled, fn (&$value, $key) => $value = "$key=$value");
        same($labelled, call($class, 'mapRecursive', $ours, fn ($key, $value) => "$key=$value"));
        if ($class !== Ds\Arr::class) {
            same($ordered($ours + $theirs), call($class, 'defaults', $ours, $theirs));
            same($ordered(overlaid_at_top($ours, $theirs, false)), call($class, 'defaultsRecursive', $ours, $theirs));
            same(array_is_list($ours), (new $class($ours))->isList());
        }
    }
});

contract('a list replaces a list whole, and null only a scalar', HOSTS, function (string $class) {
    same(
        ['a' => [3], 'b' => null, 'c' => ['x' => 1]],
        call($class, 'replaceRecursive', ['a' => [1, 2], 'b' => 1, 'c' => ['x' => 1]], ['a' => [3], 'b' => null, 'c' => null]),
    );
});

contract('merges into a nested map without changing it', HOSTS, function (string $class) {
    $inner = new Ds\Map(['x' => 1]);
    $merged = call($class, 'replaceRecursive', ['a' => $inner], new ArrayObject(['a' => new ArrayObject(['y' => 2])]));
    same([['x' => 1, 'y' => 2], ['x' => 1]], [Ds\Arr::from($merged['a']), $inner->toArray()]);
});

contract('dots with any separator, through any iterable', HOSTS, function (string $class) {
    $data = ['a' => new Ds\Vector([1, new Ds\Map(['b.c' => 2])]), 'd' => $stack = new Ds\Stack([3])];
    same($flat = ['a::0' => 1, 'a::1::b.c' => 2, 'd::0' => 3], call($class, 'dot', $data, '::'));
    same(['a' => [1, ['b.c' => 2]], 'd' => [3]], call($class, 'undot', $flat, '::'));
    same(1, count($stack));
});

contract('undot() names a path that runs through a scalar', HOSTS, function (string $class) {
    same(true, str_contains(thrown_by(fn () => call($class, 'undot', ['a' => 1, 'a.b' => 2]))->getMessage(), '"a.b"'));
});

contract('toArrayRecursive() opens every iterable', ANY_VALUES, function (string $class) {
    $values = [new Ds\Set([new Ds\Map(['k' => yielding([['g', 1]])])]), [$queue = new Ds\Queue([2])], $box = new Box([])];
    $expected = [[['k' => ['g' => 1]]], [[2]], $box];
    same(is_keyed($class) ? array_combine(['a', 'b', 'c'], $expected) : $expected, receiver($class, $values)->toArrayRecursive());
    same(1, count($queue));
});

contract('takes 512 levels, but no more and no cycle', HOSTS, function (string $class) {
    $nest = fn (int $levels) => array_reduce(range(1, $levels), fn ($inner) => ['k' => $inner], 1);
    $cycle = new Ds\Map();
    $cycle['k'] = $cycle;
    $verbs = [
        fn ($data) => call($class, 'dot', $data),
        fn ($data) => call($class, 'mapRecursive', $data, fn () => 1),
        fn ($data) => call($class, 'replaceRecursive', $data, $data),
        fn ($data) => call($class, 'flatten', $data, PHP_INT_MAX),
        fn ($data) => $class === Ds\Arr::class ? Ds\Arr::fromRecursive($data) : (new $class($data))->toArrayRecursive(),
    ];
    foreach ($verbs as $verb) {
        same(1, count($verb($nest(512))));
        throws(ValueError::class, '*512*', fn () => $verb($nest(513)));
        throws(ValueError::class, '*512*', fn () => $verb(['k' => $cycle]));
    }
});

finish();
?>
--EXPECT--
ok
