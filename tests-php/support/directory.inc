<?php

declare(strict_types=1);

require_once __DIR__ . '/child.inc';

/**
 * Writes files into a new directory, which is removed at exit.
 *
 * @param array<string, string> $files contents by relative path
 */
function directory_of(array $files): string
{
    $directory = sys_get_temp_dir() . '/ds-test-' . bin2hex(random_bytes(6));
    foreach ($files as $path => $contents) {
        is_dir(dirname("$directory/$path")) || mkdir(dirname("$directory/$path"), recursive: true);
        file_put_contents("$directory/$path", $contents);
    }
    register_shutdown_function(run_command(...), ['rm', '-r', $directory]);
    return $directory;
}
