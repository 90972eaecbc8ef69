<?php

/**
 * Runs rounds of the search in this process, and prints any differences and then its counts as a line of JSON.
 *
 * Arguments: the first seed, how many rounds, and a file in which to keep the seed that is running.
 * With a fourth argument, that file holds the whole case.
 */

declare(strict_types=1);

require __DIR__ . '/search.inc';

[, $first, $rounds, $progress] = $argv;
$search = new Search(isset($argv[4]) ? fn (string $case) => file_put_contents($progress, $case) : null);
for ($seed = (int) $first; $seed < $first + $rounds && $search->differences < 3; $seed++) {
    file_put_contents($progress, $seed);
    $search->round($seed);
}
echo json_encode($search->counts), "\n";
