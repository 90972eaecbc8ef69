<?php

/**
 * Compares the evaluator with real calls on generated cases, 25 to a round. DS_ROUNDS in the environment asks for a
 * longer search (40000 is a million cases), and DS_SEED for another one. A difference names
 * the seed that shows it in the first round.
 */

declare(strict_types=1);

require __DIR__ . '/engines.inc';
require __DIR__ . '/../support/directory.inc';

/** Classes are never unloaded, and opcache and the JIT stop compiling when they are full. */
const ROUNDS_IN_A_PROCESS = 200;

/** @param int $first gives each engine other cases */
function search_with(string $engine, int $first): void
{
    $first = getenv('DS_SEED') === false ? $first : (int) getenv('DS_SEED');
    $end = $first + ((int) getenv('DS_ROUNDS') ?: max(1, scaled(120)));
    $progress = directory_of(['progress' => '']) . '/progress';
    $command = [...engine($engine), '-d', 'memory_limit=512M', __DIR__ . '/generator/rounds.inc'];
    $totals = [];
    for ($seed = $first; $seed < $end; $seed += ROUNDS_IN_A_PROCESS) {
        $child = run_php([...$command, "$seed", (string) min(ROUNDS_IN_A_PROCESS, $end - $seed), $progress]);
        $counts = json_decode($child->stdout, true);
        if ($child->status !== 0) {
            $fatal = file_get_contents($progress);
            run_php([...$command, "$seed", (string) ($fatal - $seed + 1), $progress, 'announce']);
            echo "DS_SEED=$fatal, in a process that began at $seed, ends with status $child->status: ";
            echo file_get_contents($progress), "\n";
        }
        if ($child->status !== 0 || $counts === null) {
            exit($child->stdout . $child->stderr);
        }
        foreach ($counts as $name => $count) {
            $totals[$name] = ($totals[$name] ?? 0) + $count;
        }
    }
    // A few rounds can be unlucky.
    $isFair = $end - $first >= 50;
    echo $isFair && $totals['native'] < 0.8 * $totals['callbacks'] ? 'too few callbacks are native: ' : '';
    echo $isFair && $totals['finished'] < 0.5 * $totals['cases'] ? 'too many cases throw: ' : '';
    echo "no difference in {$totals['cases']} cases, {$totals['finished']} of which threw nothing; ";
    echo "{$totals['native']} of {$totals['callbacks']} callbacks were native\n";
}
