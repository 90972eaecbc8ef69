--TEST--
Long streams take constant memory, and long chains run or are refused
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

require __DIR__ . '/../support/environment.inc';

function within_a_megabyte(Closure $action): mixed {
    memory_reset_peak_usage();
    $before = memory_get_usage();
    $result = $action();
    same(true, memory_get_peak_usage() - $before < 1_000_000);
    return $result;
}

contract('streams ten million values', [Ds\Lazy::class], function (string $class) {
    $count = scaled(10_000_000);
    $numbers = new $class(function () {
        for ($n = 1; true; $n++) {
            yield $n;
        }
    });
    $chunks = $numbers->filter(fn (int $n) => $n % 2 === 0)->map(fn (int $n) => $n * 3)->chunk(100)->take($count / 200);
    $total = within_a_megabyte(fn () => $chunks->reduce(fn (int $sum, Ds\Lazy $chunk) => $sum + $chunk->sum(), 0));
    same(3 * ($count / 2) * ($count / 2 + 1), $total);
});

contract('ranks, slides and scans ten million values', [Ds\Lazy::class], function (string $class) {
    $count = scaled(10_000_000);
    $numbers = $class::range(1, $count);
    same([$count, $count - 1], within_a_megabyte(fn () => $numbers->top(2)->toArray()));
    same([$count], within_a_megabyte(fn () => $numbers->bottom(1, fn (int $n) => -$n)->toArray()));
    same([$count - 1, $count], within_a_megabyte(fn () => $numbers->sliding(2)->last()->toArray()));
    $sums = $numbers->scan(fn (int $sum, int $n) => $sum + $n, 0);
    same(intdiv($count * ($count + 1), 2), within_a_megabyte($sums->last(...)));
});

contract('holds back only what a verb needs', [Ds\Lazy::class], function (string $class) {
    $count = scaled(200_000);
    $rows = $class::range(1, $count)->map(fn (int $n) => ['id' => $n, 'name' => "row $n"]);
    $chains = [
        [3, $rows->take(-3)],
        [$count - 3, $rows->drop(-3)],
        [$count * 2, $rows->flatten()],
        [$count * 2, $rows->merge($rows)],
        [$count, $rows->column('name', 'id')->flip()->keys()],
        [$count, $rows->zip($rows)],
        [$count - 1, $rows->where('id', '>', 1)->pluck('name')->indexed()],
        [$count / 2, $rows->chunkWhile(fn (array $previous) => $previous['id'] % 2)],
        [2, $rows->joinOn([1, 2], Ds\field('id'), abs(...))],
        [$count * 2, $rows->keyBy(fn (array $row) => $row['id'])->dot()],
        [2, $rows->countBy(fn (array $row) => $row['id'] % 2)],
    ];
    foreach ($chains as [$expected, $chain]) {
        same($expected, within_a_megabyte($chain->count(...)));
    }
});

contract('runs or refuses 100,000 stages, and frees them', [Ds\Lazy::class], function (string $class) {
    $stages = scaled(100_000);
    $wrappers = [
        fn ($c) => $c->map(abs(...)),
        fn ($c) => $c->sorted(),
        fn ($c) => $c->partition(is_int(...))[0],
        fn ($c) => new $class($c),
        fn ($c) => (new $class([]))->merge($c),
    ];
    foreach ($wrappers as $wrap) {
        $c = new $class(new ArrayObject([1, 2]));
        $root = WeakReference::create($c);
        for ($stage = 0; $stage < $stages; $stage++) {
            $c = $wrap($c);
        }
        $error = thrown_by(fn () => same([1, 2], $c->toArray()));
        same(true, $error === null || matches('*too deep*', $error->getMessage()));
        unset($c, $error);
        same(null, $root->get());
    }
});

contract('runs a thousand stages', [Ds\Lazy::class], function (string $class) {
    same([1000], array_reduce(range(1, 1000), fn ($c) => $c->map(fn (int $n) => $n + 1), new $class([0]))->toArray());
});

finish();
?>
--EXPECT--
ok
