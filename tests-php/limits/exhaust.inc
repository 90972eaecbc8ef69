<?php

/**
 * Runs one operation with almost no memory left, and prints whether it `finished` or `died`.
 * If the collection is then not whole, it prints why.
 *
 * Arguments: a class, an operation, and how many pages of memory to leave free.
 */

declare(strict_types=1);

require __DIR__ . '/operations.inc';

/** Fills PHP's heap and sets memory_limit to its size. Returns what fills it. */
function leave_free(int $pages): SplFixedArray
{
    $ballast = new SplFixedArray(4096);
    $limit = memory_get_usage(true) + 4 * 1024 * 1024;
    // Afterwards, this string or a first ini_set() could allocate in the chunk beyond the limit.
    $setting = (string) $limit;
    ini_set('memory_limit', '-1');
    gc_mem_caches();
    for ($n = 0; memory_get_usage(true) <= $limit; $n++) {
        $ballast[$n] = str_repeat('x', 4000);
    }
    for ($left = $pages; $left >= 0; $left--) {
        $ballast[--$n] = null;
    }
    ini_set('memory_limit', $setting);
    return $ballast;
}

[, $class, $name, $pages] = $argv;
$before = range(SIZE, 1);
$collection = collection_of($class, $before);
$twin = str_contains($name, 'shared') ? clone $collection : null;
$operation = operations()[$name][1];
$more = array_combine(range(SIZE, 4 * SIZE - 1), range(0, 1 - 3 * SIZE));

// The same operation with memory to spare gives the other state that is allowed.
$model = collection_of($class, $before);
$before = listed($model);
$operation($model, $more);
$after = listed($model);

register_shutdown_function(function () use ($collection, $twin, $before, $after): void {
    ini_set('memory_limit', '-1');
    $error = error_get_last()['message'] ?? null;
    echo $error === null ? 'finished' : (str_starts_with($error, 'Allowed memory size of') ? 'died' : $error);
    echo problem_with($collection, $before, $after), $twin ? problem_with($twin, $before, $before) : '';
});

$ballast = leave_free((int) $pages);
$operation($collection, $more);
