--TEST--
Steps that work on a whole column give what calls give, also where one entry is unlike the others
--FILE--
<?php
require __DIR__ . '/generator/search.inc';
require __DIR__ . '/../support/contract.inc';

function agrees(Closure $job): void
{
    [$called, $native] = Outcome::offAndOn($job);
    same(null, $native->differenceFrom($called));
}

function row(int $n): array
{
    return ['id' => $n, 'name' => ['ant', 'and', 'an', '', "a{$n}t"][$n % 5], 'on' => $n % 3 === 0, 'tags' => [$n, 7]];
}

$oddOnes = [
    'none' => row(...),
    'keys of its own' => fn ($n) => json_decode(json_encode(row($n)), true),
    'another order' => fn ($n) => array_reverse(row($n)),
    'a missing key' => fn ($n) => array_diff_key(row($n), ['name' => 0]),
    'a hole' => function ($n) {
        $row = row($n);
        unset($row['name'], $row['tags'][0]);
        return $row;
    },
    'a reference' => function ($n) {
        static $name = 'ant';
        return array_replace(row($n), ['name' => &$name]);
    },
    'a null' => fn ($n) => array_replace(row($n), ['name' => null]),
    'a list' => fn ($n) => array_values(row($n)),
    'an empty array' => fn () => [],
    'a string' => fn () => 'ant',
];
$key = str_repeat('k', 2);
$callbacks = [
    fn ($row) => $row['name'],
    fn ($row) => $row['name'] ?? $row[1] ?? 'neither',
    fn ($row) => $row['on'] ? $row['tags'][0] : $row['tags'][-1] ?? $row['tags']['1'],
    fn ($row) => [$row['name'] === 'ant', 'and' !== $row['name'], $row['name'] == '', "{$row['id']}" == '1e1'],
    fn ($row) => $row['name'] . '-' . $row['id'] . $row['on'],
    function ($row) {
        $start = $row['name'] . $row['tags'];
        return $row['on'] ? $start . '!' : 0;
    },
    fn ($row) => ['id' => $row['id'], 7 => $row['name'], $row['tags'], 'row' => ['on' => $row['on']]],
    fn ($row) => [$key => $row['id'], 'name' => $row['name']],
    fn ($row) => [substr($row['name'], 1, 2), str_contains('pants', $row['name'])],
    Ds\field('tags.0'),
];

contract('rows', array_keys($oddOnes), function (string $name) use ($oddOnes, $callbacks) {
    foreach ($callbacks as $callback) {
        foreach ([1, 97] as $every) {
            $rows = fn () => array_map(fn ($n) => $n % $every ? row($n) : $oddOnes[$name]($n), range(1, 400));
            agrees(fn () => (new Ds\Vector($rows()))->map($callback));
        }
    }
});

contract('arrays of one shape are independent', [Ds\Vector::class], function () {
    $made = Ds\Vector::range(1, 300)->map(fn ($n) => ['a' => $n, 5 => "n$n"])->toArray();
    foreach (array_keys($made) as $index) {
        unset($made[$index]['a']);
        array_push($made[$index], ...range(1, 9));
    }
    same(array_map(fn ($n) => [5 => "n$n"] + array_combine(range(6, 14), range(1, 9)), range(1, 300)), $made);
});

contract('a cycle through a result is collected', [Ds\Vector::class], function () {
    $nodes = Ds\Vector::range(1, 300)->map(fn () => new stdClass());
    $nodes->map(fn ($node) => ['node' => $node])->each(fn ($row) => $row['node']->row = $row);
    $last = WeakReference::create($nodes->last());
    unset($nodes);
    gc_collect_cycles();
    same(null, $last->get());
});

contract('results of any length are spread', [0, 1, 2, 7, 255, 256, 600], function (int $longest) {
    $lists = Ds\Vector::range(1, 200)->map(fn ($n) => array_slice(range(1, 600), $n % 9, $n % 4 ? $longest : 1));
    foreach ([33, 300, 100_000] as $count) {
        agrees(fn () => $lists->lazy()->flatMap(fn ($list) => $list)->drop(40)->take($count)->toArray());
    }
    agrees(fn () => $lists->mapWithKeys(fn ($list) => $list));
    agrees(fn () => $lists->lazy()->flatMap(fn ($list) => $list)->map(fn ($n) => $n === 3 ? noted($n) : $n)->sum());
});

contract('long chunks', [Ds\Vector::class, Ds\Set::class, Ds\Map::class, Ds\Lazy::class], function (string $class) {
    $numbers = array_filter(range(1, 2000), fn ($n) => $n % 613 && $n % 167);
    agrees(fn () => (new $class($numbers))->chunkWhile(fn ($a, $b) => $b === $a + 1));
});

finish();
?>
--EXPECT--
ok
