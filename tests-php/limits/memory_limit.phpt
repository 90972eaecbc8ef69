--TEST--
memory_limit stops an operation with PHP's fatal error, and a shutdown function finds the collection whole
--SKIPIF--
<?php require __DIR__ . '/../support/environment.inc'; skip_under_valgrind('there is no memory_limit'); ?>
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/../support/child.inc';
require __DIR__ . '/operations.inc';

// One class for each store.
$classes = ['Vector', 'Queue', 'Map', 'Set', 'SortedMap', 'SortedSet', 'Heap', 'PriorityQueue', 'PriorityMap', 'MultiMap', 'BitSet', 'LruCache', 'Tree'];

contract('out of memory', array_map(fn ($name) => "Ds\\$name", $classes), function (string $class) {
    // The runner gives up on a test that stays silent, as this one may on a busy machine.
    echo '.';
    $died = [];
    foreach (operations() as $name => [$method]) {
        // More and more room, so that each of the operation's allocations gets its turn to fail.
        for ($pages = 0; method_exists($class, $method) && $pages < 500; $pages = $pages * 2 + 3) {
            $child = run_php(['-d', 'display_errors=0', __DIR__ . '/exhaust.inc', $class, $name, (string) $pages]);
            $outcome = $child->status === 0 ? ['finished', 0] : ['died', 255];
            same([$name, $pages, ...$outcome], [$name, $pages, $child->stdout, $child->status]);
            if ($child->status === 0) {
                break;
            }
            $died[$name] = true;
        }
    }
    same([true, true], [$died['grow'] ?? false, $died['grow when shared'] ?? false]);
});

finish();
?>
--EXPECT--
.............ok
