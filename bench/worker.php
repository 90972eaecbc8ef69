<?php

/**
 * Measures one side of one row and prints the Sample as JSON.
 * Usage: php -n [-d SETTING...] worker.php ROW SIDE SIZE [REPETITIONS]
 */

declare(strict_types=1);

use Ds\Bench\Catalog;
use Ds\Bench\Sample;

require __DIR__ . '/autoload.php';

// PHP turns both off in silence, where it lacks them or an extension is in their way.
$opcache = function_exists('opcache_get_status') ? opcache_get_status(false) : false;
if ($opcache === false || (ini_get('opcache.jit') === 'tracing' && !($opcache['jit']['on'] ?? false))) {
    exit("opcache or its JIT is not running\n");
}

$repetitions = isset($argv[4]) ? (int) $argv[4] : null;
echo json_encode(Sample::take(Catalog::rows()[$argv[1]], $argv[2], (int) $argv[3], $repetitions)), "\n";
