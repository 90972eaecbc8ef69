<?php

/**
 * Runs the re-entry matrix on every occasion, where the tests take a few of each hook's.
 *
 * Usage: scripts/php run-matrix.php [--depth=OCCASIONS] [--action=NAME]... [--trace] [TEXT]
 * TEXT selects operations, as in 'Ds\Map put()'.
 */

declare(strict_types=1);

require __DIR__ . '/matrix.inc';

$options = getopt('', ['depth:', 'action:', 'trace'], $rest);
$actions = array_map(fn (string $name): Action => constant("Action::$name"), (array) ($options['action'] ?? []));
$operations = new CallbackFilterIterator(
    sampled_operations(),
    fn (Operation $operation): bool => str_contains("$operation", $argv[$rest] ?? ''),
);

$matrix = new Matrix($actions ?: Action::cases(), (int) ($options['depth'] ?? PHP_INT_MAX), isset($options['trace']));
echo $matrix->run($operations)->cells, " cells\n";
exit(Problems::conclude($matrix->cells) ? 0 : 1);
