<?php

declare(strict_types=1);

require __DIR__ . '/../child.inc';

/**
 * Prints `same`, or the first random call on which we and the C extension part.
 *
 * DS_SEEDS in the environment asks for a longer search. That may meet one defect of ext-ds that calls.inc cannot
 * foresee: sorting or reversing a Map or Set can lose an entry, long after its last two were removed in order.
 */
function compare_with_peer(string $class): void
{
    // The traces of a long search outgrow the usual limit.
    ini_set('memory_limit', '2G');
    $arguments = [__DIR__ . '/trace.php', $class, '1', getenv('DS_SEEDS') ?: '42'];
    $ours = run_php($arguments);
    $theirs = run_php($arguments, peer_library());

    $ourLines = explode("\n", $ours->stdout);
    foreach (explode("\n", $theirs->stdout) as $number => $line) {
        if ($line !== ($ourLines[$number] ?? null)) {
            echo 'before: ', $ourLines[$number - 1] ?? '', "\n";
            echo "theirs: $line\n";
            echo 'ours:   ', $ourLines[$number] ?? '', "\n", $ours->stderr;
            return;
        }
    }
    // Two runs that stop at the same point for the same reason prove nothing.
    $finished = $ours->status === 0 && $theirs->status === 0 && count($ourLines) > 1;
    echo $finished ? "same\n" : "stopped early: $ours->status and $theirs->status\n" . substr($ours->stdout, -500);
}
