--TEST--
Evaluating natively takes one batch of extra memory, or one key for each entry in a sort, and keeps none of it
--SKIPIF--
<?php require __DIR__ . '/../support/environment.inc'; skip_under_valgrind('memory is not counted'); ?>
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const COUNT = 100_000;
const BATCH_BYTES = 256 * 1024;

/** How much higher the peak is than with real calls. */
function extra_bytes(Closure $job): int
{
    $peaks = [];
    foreach (['0', '1'] as $setting) {
        ini_set('ds.native_callbacks', $setting);
        $before = memory_get_usage();
        memory_reset_peak_usage();
        $job();
        $peaks[] = memory_get_peak_usage() - $before;
    }
    return $peaks[1] - $peaks[0];
}

function at_most(int $limit, int $bytes): void
{
    Checks::record($bytes <= $limit, "at most $limit bytes", $bytes);
}

$ints = Ds\Vector::range(1, COUNT)->shuffled();
$rows = $ints->map(fn ($n) => ['id' => $n, 'name' => "row $n"]);
$jobs = [
    'map' => fn () => $ints->map(fn ($x) => ($x * 3 + 1) % 7),
    'filter' => fn () => $rows->filter(fn ($row) => strtoupper($row['name'] . '!') === 'ROW 1!'),
    'reduce' => fn () => $rows->reduce(fn ($sum, $row) => $sum + strlen("<{$row['name']}>"), 0),
    'countBy' => fn () => $rows->countBy(fn ($row) => 'group ' . $row['id'] % 5),
    'pipeline' => fn () => $rows->lazy()->map(fn ($row) => [$row['id'], 1])->filter(fn ($x) => $x[0] > 9)->count(),
];
contract('one batch', array_keys($jobs), fn (string $name) => at_most(BATCH_BYTES, extra_bytes($jobs[$name])));

// A batch of these would pass a memory_limit that real calls stay far below.
contract('long strings are not made a batch at a time', [Ds\Vector::class], function () {
    $pages = Ds\Vector::fill(300, str_repeat('X', 1 << 18));
    at_most(16 << 20, extra_bytes(fn () => $pages->filter(fn ($page) => strtolower($page) === 'x')));
    at_most(16 << 20, extra_bytes(fn () => $pages->lazy()->map(fn ($page) => "$page!")->count()));
});

contract('a sort', [Ds\Vector::class], function () use ($rows) {
    // A key with its position, and the radix sort's second buffer.
    $limit = BATCH_BYTES + 48 * COUNT;
    at_most($limit, extra_bytes(fn () => $rows->sorted(fn ($a, $b) => $a['id'] <=> $b['id'])));
});

contract('nothing is kept', array_keys($jobs), function (string $name) use ($jobs) {
    $before = memory_get_usage();
    $jobs[$name]();
    at_most(0, memory_get_usage() - $before);
});

contract('a translation goes with its closure', [Ds\Vector::class], function () {
    $few = Ds\Vector::range(1, 70);
    $before = memory_get_usage();
    for ($n = 0; $n < 20_000; $n++) {
        $few->map(fn ($x) => $x + $n);
    }
    at_most(BATCH_BYTES, memory_get_usage() - $before);
});

finish();
?>
--EXPECT--
ok
