<?php

/** The benchmark's driver. scripts/bench prepares both extensions and starts it. */

declare(strict_types=1);

use Ds\Bench\Command;
use Ds\Bench\Options;

require __DIR__ . '/autoload.php';

try {
    exit((new Command(Options::parse(array_slice($argv, 1))))->run());
} catch (InvalidArgumentException $error) {
    fwrite(STDERR, "bench: {$error->getMessage()}\n");
    exit(2);
}
