<?php

declare(strict_types=1);

function used_kb(): int
{
    preg_match('/^Name:\s*(\S+).*^RssAnon:\s*(\d+)/ms', file_get_contents('/proc/self/status'), $status);
    if (!str_starts_with($status[1], 'qemu')) {
        return (int) $status[2];
    }
    // That is the emulator's memory, which grows with each mapping that PHP ever made. This is coarser, but PHP's own.
    preg_match_all('/^(\w+)-(\w+) rw-p/m', file_get_contents('/proc/self/maps'), $ranges);
    return (array_sum(array_map(hexdec(...), $ranges[2])) - array_sum(array_map(hexdec(...), $ranges[1]))) >> 10;
}

echo json_encode([
    'pid' => getmypid(),
    'opcache' => opcache_is_script_cached(__FILE__),
    'usedKb' => used_kb(),
]);
