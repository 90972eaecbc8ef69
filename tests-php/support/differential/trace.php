<?php

/**
 * Makes seeded random calls on one class of whichever ds is loaded, and prints a line for each.
 *
 * Usage: scripts/php trace.php CLASS FIRST_SEED LAST_SEED
 */

declare(strict_types=1);

require __DIR__ . '/Arguments.inc';
require __DIR__ . '/Dice.inc';
require __DIR__ . '/calls.inc';
require __DIR__ . '/describe.inc';

const CALLS_PER_SEED = 300;

function trace(string $class, int $seed): void
{
    $dice = new Dice($seed);
    $collection = new $class();
    $repeats = 0;
    for ($step = 0; $step < CALLS_PER_SEED; $step++) {
        // Runs of one call take a collection across the sizes at which it grows and shrinks.
        if ($repeats-- === 0) {
            $call = $dice->pick(calls_of($class));
            $resizes = in_array($call, ['put', 'push', 'pop', 'shift', 'remove', '$c[] = v', 'unset($c[k])'], true);
            $repeats = $resizes && $dice->oneIn(4) ? $dice->between(1, 20) : 0;
        }
        $arguments = (new Arguments($dice, $collection))->for($call);
        if (meets_peer_defect($collection, $call, $arguments)) {
            continue;
        }

        echo "seed $seed: $call ", describe($arguments);
        try {
            $result = perform($collection, $call, $arguments);
        } catch (Throwable $error) {
            $result = $error;
        }
        echo ' gives ', describe($result), ' and leaves ', describe($collection), "\n";

        // Going on with a result shows the state that it hides, and that it is apart from its source.
        if ($result instanceof $class && is_sound_in_peer($result) && $dice->oneIn(3)) {
            echo "seed $seed: goes on with that result\n";
            $collection = $result;
        }
    }
}

set_error_handler(function (int $level, string $message): void {
    echo " (level $level: $message)";
});
foreach (range((int) $argv[2], (int) $argv[3]) as $seed) {
    trace("Ds\\$argv[1]", $seed);
}
