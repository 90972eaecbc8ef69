--TEST--
SortedMap and SortedSet agree with a plain array through random operations
--FILE--
<?php
require __DIR__ . '/sorted.inc';

/** Grows the collection past a few levels of the tree, and then empties it. */
function agree_with_model(string $class, Closure $keyFrom, ?Closure $comparator = null): void
{
    mt_srand(8);
    $compare = $comparator ?? fn ($a, $b) => $a <=> $b;
    $c = new $class([], $comparator);
    $model = $copies = [];
    $rankOf = function ($key) use (&$model, $compare) {
        for ($rank = 0; $rank < count($model) && $compare($model[$rank], $key) < 0; $rank++);
        return [$rank, (int) (isset($model[$rank]) && $compare($model[$rank], $key) === 0)];
    };
    for ($step = 0; $step < 1500 || $model; $step++) {
        $key = $keyFrom(mt_rand(-600, 600));
        [$rank, $present] = $rankOf($key);
        same(
            [$rank, $model[$rank - 1] ?? null, $model[$rank + $present - 1] ?? null, $model[$rank] ?? null, $model[$rank + $present] ?? null],
            [$c->rank($key), ...array_map(key_of(...), [$c->lower($key), $c->floor($key), $c->ceiling($key), $c->higher($key)])],
        );
        $choice = mt_rand($step < 1500 ? 0 : 16, 19);
        if ($choice < 16 || !$model) {
            add_key($c, $key);
            array_splice($model, $rank, 0, $present ? [] : [$key]);
        } elseif ($choice < 18) {
            $position = mt_rand(0, count($model) - 1);
            same($model[$position], key_at($c, $position));
            remove_key($c, array_splice($model, $position, 1)[0]);
        } else {
            $choice === 18 ? same(array_shift($model), key_of($c->shift())) : same(array_pop($model), key_of($c->pop()));
        }
        if ($step % 100 === 0) {
            $to = $keyFrom(mt_rand(-600, 600));
            $inside = array_filter($model, fn ($each) => $compare($each, $key) >= 0 && $compare($each, $to) <= 0);
            array_push($copies, [$model, clone $c], [array_values($inside), $c->between($key, $to)]);
        }
    }
    foreach ([...$copies, [[], $c]] as [$expected, $copy]) {
        same([count($expected), $expected], [count($copy), keys_in($copy)]);
    }
}

$keyKinds = [
    'ints' => fn (int $n) => $n * 15_000_000_000_000_000,
    'floats' => fn (int $n) => $n / 8.0,
    'strings with long common starts' => fn (int $n) => str_repeat('k', 6 + $n % 5) . $n,
    'numbers of three types' => fn (int $n) => [$n, $n / 2.0, "$n"][mt_rand(0, 2)],
    'arrays' => fn (int $n) => [$n % 7, $n],
];
foreach ($keyKinds as $name => $keyFrom) {
    contract($name, SORTED, fn (string $class) => agree_with_model($class, $keyFrom));
}

contract('a comparator', SORTED, function (string $class) {
    agree_with_model($class, fn (int $n) => $n, fn ($a, $b) => abs($b) <=> abs($a));
});

contract('a search makes O(log n) comparisons, whatever the order of arrival', SORTED, function (string $class) {
    foreach ([range(1, 4096), range(4096, 1), array_map(fn ($n) => $n * 1237 % 4096, range(1, 4096))] as $keys) {
        $calls = 0;
        $c = sorted_of($class, $keys, function ($a, $b) use (&$calls) {
            $calls++;
            return $a <=> $b;
        });
        same([4096, true], [count($c), $calls < 4096 * 2 * 12]);
    }
});

finish();
?>
--EXPECT--
ok
