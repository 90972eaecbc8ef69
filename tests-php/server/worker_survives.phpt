--TEST--
One php-fpm worker outlives thousands of requests that end inside our methods, and does not grow
--SKIPIF--
<?php require __DIR__ . '/fpm.inc'; skip_without_fpm(); is_file('/proc/self/status') || print 'skip needs /proc'; ?>
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/fpm.inc';

const WORK = ['sort', 'sort map', 'apply', 'hash', 'heap', 'sorted', 'lazy', 'rules', 'release', 'fiber'];
const OUTPUT = [
    'normal' => 'Done',
    'exception' => '*Uncaught DomainException: on purpose*',
    'exit' => 'Exited',
    'memory' => '*Allowed memory size of 4194304 bytes exhausted*',
    'growth' => '*Allowed memory size of 4194304 bytes exhausted*',
    'timeout' => '*Maximum execution time of 1 second exceeded*',
];

function request(Fpm $server, string $work, string $end, int $round): void
{
    $body = $server->get('interrupted', compact('work', 'end', 'round'));
    $expected = OUTPUT[$end] . '|1000 500500 1000 500500';
    Checks::record(matches($expected, $body), "$work: $expected", $body);
}

function run_rounds(Fpm $server, int $rounds): void
{
    for ($round = 0; $round < $rounds && Checks::$failed === 0; $round++) {
        foreach (WORK as $work) {
            foreach (['normal', 'exception', 'exit', 'memory', 'growth'] as $end) {
                request($server, $work, $end, $round);
            }
        }
    }
}

contract('survives', ['the worker'], function () {
    $server = new Fpm(['memory_limit' => '4M']);
    run_rounds($server, 12);
    $before = $server->worker();

    // Each of these takes a second.
    foreach (['sort', 'hash', 'release'] as $work) {
        request($server, $work, 'timeout', 0);
    }
    run_rounds($server, 60);

    $after = $server->worker();
    same([$before['pid'], true], [$after['pid'], $after['opcache']]);
    // Over 3,000 requests, this notices a leak of 100 bytes each.
    $growth = $after['usedKb'] - $before['usedKb'];
    Checks::record($growth < 256, 'growth under 256 kB', $growth);
});

finish();
?>
--EXPECT--
ok
