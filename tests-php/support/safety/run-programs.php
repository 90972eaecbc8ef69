<?php

/**
 * Runs random programs against their models, until a problem shows or enough operations are done.
 *
 * Usage: scripts/php run-programs.php [OPERATIONS [FIRST_SEED]]
 */

declare(strict_types=1);

require __DIR__ . '/program.inc';

$totals = Program::runAll((int) ($argv[2] ?? 1), (int) ($argv[1] ?? 10_000_000));
echo "{$totals['operations']} operations, {$totals['interruptions']} of them interrupted\n";
exit(Problems::conclude($totals['interruptions']) ? 0 : 1);
