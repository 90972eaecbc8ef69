--TEST--
max_execution_time and memory_limit stop a call that never returns to PHP, with the usual fatal error
--SKIPIF--
<?php require __DIR__ . '/../support/environment.inc'; skip_under_valgrind('there is no memory_limit'); ?>
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/../support/child.inc';

function stops_with(string $message, string $setting, string $code): void
{
    $child = run_php(['-d', $setting, '-r', "register_shutdown_function(fn () => print 'shut down'); $code;"]);
    $expected = "*Fatal error: $message*shut down, status 255";
    $actual = "$child->stderr$child->stdout, status $child->status";
    Checks::record(matches($expected, $actual), $expected, $actual);
}

$endless = ['Ds\Lazy::range(1)->count()', 'Ds\Lazy::range(1)->drop(PHP_INT_MAX)->first()'];
contract('time', $endless, fn (string $code) => stops_with('Maximum execution time', 'max_execution_time=1', $code));

// Recent PHPs put the error off until they run PHP code again, and kill a process that doubles the limit first.
$greedy = [
    'Ds\Lazy::range(1)->toArray()',
    'Ds\Lazy::range(1)->flip()->toArray()',
    'Ds\Lazy::range(1)->sorted()->first()',
    'Ds\Lazy::range(1)->unique()->count()',
    'Ds\Lazy::range(1)->join(",")',
    'Ds\Lazy::range(1)->chunk(1)->toArrayRecursive()',
    'new Ds\Set(Ds\Lazy::range(1))',
    'new Ds\SortedSet(Ds\Lazy::range(1))',
    'new Ds\Cursor(Ds\Lazy::range(1))',
    'Ds\Vector::fill(2 ** 31, 0)',
    'Ds\Vector::range(1, 100_000_000)',
    '(new Ds\Vector())->padded(100_000_000, "a")',
    '$v = new Ds\Vector(); $v->allocate(2 ** 31); $v->pushAll(Ds\Lazy::range(1))',
    'Ds\Vector::fill(1000, str_repeat("x", 1 << 20))->join()',
    'Ds\Vector::fill(1000, range(1, 100_000))->flatten()',
    '(new Ds\Map(Ds\Vector::fill(1000, range(1, 100_000))))->dot()',
    'Ds\Arr::flatten(array_fill(0, 1000, range(1, 100_000)))',
    'Ds\Arr::fromRecursive(Ds\Vector::fill(1000, Ds\Vector::range(1, 100_000)))',
    'Ds\Vector::range(1, 700_000)->toArray()',
    'Ds\Vector::range(1, 300_000)->chunk(1)',
    'Ds\Vector::range(1, 300_000)->zip(Ds\Lazy::range(1))',
    '(new Ds\Map(Ds\Vector::range(1, 130_000)))->__serialize()',
];
contract('memory', $greedy, fn (string $code) => stops_with('Allowed memory size', 'memory_limit=8M', $code));

finish();
?>
--EXPECT--
ok
