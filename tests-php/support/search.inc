<?php

declare(strict_types=1);

require __DIR__ . '/directory.inc';

/**
 * What examples/search.php prints, errors first.
 *
 * @param list<string> $arguments
 * @param list<string> $phpOptions
 */
function search(array $arguments, ?string $library = null, array $phpOptions = []): string
{
    $result = run_php([...$phpOptions, __DIR__ . '/../../examples/search.php', ...$arguments], $library);
    return $result->stderr . $result->stdout . ($result->status === 0 ? '' : "exit $result->status\n");
}
