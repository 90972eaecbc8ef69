--TEST--
Putting lazy() anywhere into a random chain on a Vector or Map changes no result
--FILE--
<?php
require __DIR__ . '/../verbs/random.inc';

const STAGES = [
    'reject', 'takeWhile', 'dropWhile', 'take', 'drop', 'nth', 'unique', 'only', 'except', 'sortedBy', 'shuffled',
    'groupBy', 'countBy', 'flatMap', 'zip', 'chunk', 'filter', 'map', 'slice', 'reversed', 'sample',
    'keyBy', 'flip', 'flatten', 'merge',
];
const MAY_REPEAT_KEYS = ['keyBy', 'flip', 'flatten', 'merge'];

function step(object $c, string $verb, int $count, int $seed): object {
    $log = [];
    $like = fn (string $verb) => arguments_for($verb, $c::class, 'lookalikes', $count, $seed, $log);
    $result = $c->$verb(...match ($verb) {
        'filter' => $like('any'),
        'map' => $like('keyBy'),
        'merge' => $like('combine'),
        'reversed' => [],
        'slice' => [...$like('take'), pick([null, mt_rand(-4, 4)])],
        'sample' => [intdiv($count, 2), ...$like('shuffled')],
        default => $like($verb),
    });
    if ($result instanceof Ds\LazyMap && in_array($verb, MAY_REPEAT_KEYS)) {
        return $result->mutable()->lazy();
    }
    // The callbacks tell a nested Vector from a nested Lazy, so both become plain data.
    return in_array($verb, ['chunk', 'groupBy', 'zip']) ? $result->map(on_value(plain(...))) : $result;
}

function plain(object $inner): array {
    return $inner instanceof Ds\Pair ? $inner->toArray() : entries($inner);
}

function answers(object $c): array {
    return [
        entries($c), count($c), $c->isEmpty(), outcome($c->first(...)), outcome($c->last(...)),
        $c->reduce(fn ($carry, ...$entry) => [$carry, $entry]),
    ];
}

contract('gives the same entries', [Ds\Vector::class, Ds\Map::class], function (string $class) {
    for ($seed = 0; $seed < scaled(2000); $seed++) {
        mt_srand($seed);
        $values = draw(pick(array_values(pools())), mt_rand(0, 30));
        $eager = $lazy = new $class(is_keyed($class) ? with_keys($values) : $values);
        $verbs = draw(STAGES, mt_rand(1, 5));
        $lazyFrom = mt_rand(0, count($verbs) - 1);
        Checks::$contract = "$class, seed $seed: " . implode(', ', $verbs);
        foreach ($verbs as $position => $verb) {
            $count = count($eager);
            $eager = step($eager, $verb, $count, $seed + $position);
            $lazy = step($position === $lazyFrom ? $lazy->lazy() : $lazy, $verb, $count, $seed + $position);
            // A Randomizer moves on, so a second reading would draw again.
            $lazy = in_array($verb, ['shuffled', 'sample']) && $position >= $lazyFrom ? $lazy->mutable()->lazy() : $lazy;
        }
        same($eager instanceof Ds\Map ? Ds\LazyMap::class : Ds\Lazy::class, $lazy::class);
        same(answers($eager), answers($lazy));
    }
});

contract('slices as array_slice()', LAZY, function (string $class) {
    foreach ([PHP_INT_MIN, ...range(-6, 6), PHP_INT_MAX] as $index) {
        foreach ([null, PHP_INT_MIN, ...range(-6, 6), PHP_INT_MAX] as $length) {
            $expected = array_slice(range(1, 5), max($index, -9), $length === null ? null : max($length, -9));
            same($expected, read((new $class(range(1, 5)))->slice($index, $length)));
        }
    }
});

contract('has the verbs of ext-ds', LAZY, function (string $class) {
    $data = is_keyed($class) ? ['a' => 3, 'b' => 0, 'c' => 2.5] : [3, 0, 2.5];
    [$eager, $lazy] = [is_keyed($class) ? new Ds\Map($data) : new Ds\Vector($data), new $class($data)];
    foreach ([['sorted'], ['sorted', fn ($a, $b) => $b <=> $a], ['reversed'], ['filter']] as $call) {
        $verb = array_shift($call);
        gives(same_class($class), $eager->$verb(...$call)->toArray(), $lazy->$verb(...$call));
    }
    same([5.5, $data, 0], [$lazy->sum(), $lazy->toArray(), (new $class([]))->sum()]);
});

contract('contains() and hasValue() use ===', LAZY, function (string $class) {
    $has = [new $class([1, $id = new Id(1)]), is_keyed($class) ? 'hasValue' : 'contains'];
    same([true, true, false, false], array_map($has, [1, $id, '1', new Id(1)]));
});

contract('gives its keys and values', [Ds\LazyMap::class], function (string $class) {
    $map = new $class(fn () => yielding([[$id = new Id(1), 'a'], ['1', 'b']]));
    gives(Ds\Lazy::class, ['a', 'b'], $map->values());
    gives(Ds\Lazy::class, ['1'], $map->keys()->drop(1));
    same([true, true, false], array_map($map->hasKey(...), [new Id(1), '1', 1]));
});

contract('merges equal keys only when collected', [Ds\LazyMap::class], function (string $class) {
    $map = (new $class(['a' => 1, 'b' => 2]))->merge(['a' => 0]);
    same([['a', 1], ['b', 2], ['a', 0]], entries($map));
    same([3, ['a' => 0, 'b' => 2], '{"a":0,"b":2}'], [count($map), $map->toArray(), json_encode($map)]);
    gives(Ds\Map::class, ['a' => 0, 'b' => 2], $map->mutable());
    gives(Ds\ImmutableMap::class, ['a' => 0, 'b' => 2], $map->immutable());
    same([['a', 0], ['a', 1], ['b', 2]], entries($map->sorted()));
    foreach ([$map->chunk(3)->first(), $map->groupBy(fn () => 1)->first()->value] as $part) {
        same(entries($map), entries($part));
        gives(Ds\Map::class, ['a' => 0, 'b' => 2], $part->mutable());
    }
    same([0, ['a' => 0, 'b' => 2]], [$map->getPath('a'), $map->toArrayRecursive()]);
});

finish();
?>
--EXPECT--
ok
