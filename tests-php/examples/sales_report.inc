<?php

declare(strict_types=1);

require __DIR__ . '/../support/directory.inc';

const EXAMPLES = __DIR__ . '/../../examples';
const HEADER = "date,customer,product,quantity,price\n";

/**
 * What examples/sales_report.php prints in 2 MB of memory, errors first.
 *
 * @param list<string> $arguments
 * @param list<string> $phpOptions
 */
function report(array $arguments, string $stdin = '', array $phpOptions = []): string
{
    $command = [...$phpOptions, '-d', 'memory_limit=2M', EXAMPLES . '/sales_report.php', ...$arguments];
    $result = run_php($command, stdin: $stdin);
    return $result->stderr . $result->stdout . ($result->status === 0 ? '' : "exit $result->status\n");
}

/** The report's first line, with any warnings and the status of a failure. */
function headline(string $orders, string ...$options): string
{
    $lines = preg_grep('/^(sales_report:|\d+ order|exit)/', explode("\n", report([...$options, '-'], $orders)));
    return implode('; ', $lines) . "\n";
}
