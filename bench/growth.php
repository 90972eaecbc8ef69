<?php

/**
 * Times every method at two sizes. `scripts/bench --growth` starts it.
 * Usage: php -n -d extension=... growth.php [--list] [--sizes=LIST] [REGEX...]
 */

declare(strict_types=1);

use Ds\Bench\Growth\Command;
use Ds\Bench\Options;

require __DIR__ . '/autoload.php';

ini_set('memory_limit', '-1');

try {
    exit((new Command(Options::parse(array_slice($argv, 1))))->run());
} catch (InvalidArgumentException $error) {
    fwrite(STDERR, "bench: {$error->getMessage()}\n");
    exit(2);
}
