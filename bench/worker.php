<?php

/**
 * Measures one side of one row and prints the Sample as JSON.
 * Usage: php -n [-d extension=...] worker.php ROW SIDE SIZE [REPETITIONS]
 */

declare(strict_types=1);

use Ds\Bench\Catalog;
use Ds\Bench\Sample;

require __DIR__ . '/autoload.php';

// A collection would walk the benchmark's own input at unpredictable moments.
gc_disable();

$repetitions = isset($argv[4]) ? (int) $argv[4] : null;
echo json_encode(Sample::take(Catalog::rows()[$argv[1]], $argv[2], (int) $argv[3], $repetitions)), "\n";
