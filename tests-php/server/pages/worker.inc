<?php

declare(strict_types=1);

preg_match('/^RssAnon:\s*(\d+)/m', file_get_contents('/proc/self/status'), $resident);

echo json_encode([
    'pid' => getmypid(),
    'opcache' => opcache_is_script_cached(__FILE__),
    'residentKb' => (int) $resident[1],
]);
