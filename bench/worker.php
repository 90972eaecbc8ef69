<?php

/**
 * Measures one side of one row and prints the Sample as JSON.
 * Usage: php -n [-d SETTING...] worker.php ROW SIDE SIZE [REPETITIONS]
 */

declare(strict_types=1);

use Ds\Bench\Catalog;
use Ds\Bench\Sample;
use Ds\Bench\Settings;

require __DIR__ . '/autoload.php';

if (!Settings::areInForce()) {
    exit("opcache or its JIT is not running\n");
}

$repetitions = isset($argv[4]) ? (int) $argv[4] : null;
echo json_encode(Sample::take(Catalog::row($argv[1]), $argv[2], (int) $argv[3], $repetitions)), "\n";
