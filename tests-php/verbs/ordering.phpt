--TEST--
sortedBy() with sort()'s flags, shuffled() and sample()
--FILE--
<?php
require __DIR__ . '/receivers.inc';

function seeded(int $seed): Random\Randomizer {
    return new Random\Randomizer(new Random\Engine\Xoshiro256StarStar($seed));
}

// PHP 8.6 deprecates the constant, but still sorts by it.
define('BY_LOCALE', @constant('SORT_LOCALE_STRING'));

const FLAGS = [
    SORT_REGULAR, SORT_NUMERIC, SORT_STRING, SORT_NATURAL, BY_LOCALE,
    SORT_STRING | SORT_FLAG_CASE, SORT_NATURAL | SORT_FLAG_CASE,
];

contract('sorts as asort() and arsort()', VOCABULARY, function (string $class) {
    $lists = [['b10', 'B9', 'b9', 'a', 'A', ''], ['10', '9', '1e1', '09', '-1'], [10, 9, -1, 100, 9], [2.5, 10, 2, 2.0]];
    foreach ($lists as $measures) {
        $c = receiver($class, array_keys($measures));
        foreach (FLAGS as $flags) {
            foreach (['asort', 'arsort'] as $sort) {
                $expected = $measures;
                $sort($expected, $flags);
                $sorted = $c->sortedBy(on_value(fn (int $i) => $measures[$i]), $sort === 'arsort', $flags);
                same([$sort, $flags, array_keys($expected)], [$sort, $flags, read($sorted)]);
            }
        }
    }
});

contract('sorts by several fields, given as an array', VOCABULARY, function (string $class) {
    same([4, 2, 3, 1], read(receiver($class, [1, 2, 3, 4])->sortedBy(on_value(fn (int $n) => [$n % 2, -$n]))));
});

contract('ksortedBy() takes the flags too', KEYED, function (string $class) {
    same([9, 10], read((new $class(['a10' => 10, 'A9' => 9]))->ksortedBy(flags: SORT_NATURAL | SORT_FLAG_CASE)));
});

contract('sample() keeps whole entries, in order', VOCABULARY, function (string $class) {
    $c = receiver($class, range(1, 9));
    foreach (range(0, 9) as $count) {
        $sample = $c->sample($count, seeded($count));
        $entries = entries($sample);
        same([same_class($class), $count], [$sample::class, count($entries)]);
        same($entries, entries($c->only(array_column($entries, 1))));
        same($entries, entries($c->sample($count, seeded($count))));
    }
});

contract('can draw every sample and every order', VOCABULARY, function (string $class) {
    [$c, $randomizer] = [receiver($class, [1, 2, 3]), seeded(1)];
    $outcomes = function (Closure $draw): array {
        $seen = array_unique(array_map(fn () => (int) $draw()->join(), range(1, 200)));
        sort($seen);
        return $seen;
    };
    mt_srand(1);
    same([12, 13, 23], $outcomes(fn () => $c->sample(2, $randomizer)));
    same([12, 13, 23], $outcomes(fn () => $c->sample(2)));
    same([123, 132, 213, 231, 312, 321], $outcomes(fn () => $c->shuffled()));
});

finish();
?>
--EXPECT--
ok
