--TEST--
set_time_limit() and memory_limit stop a verb whose callbacks are native, with the usual fatal error
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/../support/child.inc';

/** `$f` in $code must be native, or the limit would be met in a real call. */
function stops_with(string $message, string $limit, string $code): void
{
    $child = run_php(['-r', "register_shutdown_function(function () { echo Ds\\explain(\$GLOBALS['f']); });
        $limit; $code;"]);
    $expected = "*Fatal error: $message*\nnative, status 255";
    $actual = "$child->stderr$child->stdout, status $child->status";
    Checks::record(matches($expected, $actual), $expected, $actual);
}

$endless = [
    'Ds\Lazy::range(1)->filter($f = fn ($x) => $x < 0)->first()',
    'Ds\Lazy::range(1)->reduce($f = fn ($carry, $x) => $carry ^ $x, 0)',
    'Ds\Lazy::iterate(1, $f = fn ($x) => -$x)->count()',
    'Ds\Lazy::range(1)->dropWhile($f = fn ($x) => $x > 0)->first()',
    'Ds\Vector::fill(1 << 20, range(1, 100_000))->any($f = fn ($x) => in_array(0, $x))',
];
contract('time', $endless, fn (string $code) => stops_with('Maximum execution time', 'set_time_limit(1)', $code));

$greedy = [
    'Ds\Lazy::range(1)->map($f = fn ($x) => $x * 2)->toArray()',
    'Ds\Vector::range(1, 200_000)->map($f = fn ($x) => [$x, $x])',
    'Ds\Vector::fill(1000, str_repeat("x", 1 << 20))->map($f = fn ($x) => $x . "!")',
    'Ds\Vector::range(1, 100)->reduce($f = fn ($carry, $x) => $carry . $carry, "x")',
];
$limit = 'ini_set("memory_limit", "8M")';
contract('memory', $greedy, fn (string $code) => stops_with('Allowed memory size', $limit, $code));

finish();
?>
--EXPECT--
ok
