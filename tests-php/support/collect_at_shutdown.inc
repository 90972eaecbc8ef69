<?php

/**
 * Prepended to each test under valgrind. A release build of PHP never frees the objects that are
 * still in a cycle when the script ends, so they would pass for leaks. What the collector cannot
 * free here still does.
 */

declare(strict_types=1);

function collect_at_shutdown(bool $isLast = false): void
{
    if (!$isLast) {
        register_shutdown_function(__FUNCTION__, true);
        return;
    }
    foreach (array_keys($GLOBALS) as $name) {
        unset($GLOBALS[$name]);
    }
    gc_enable();
    // What has destructors takes a second pass.
    gc_collect_cycles();
    gc_collect_cycles();
}

// By name, since a closure would shift the object ids that tests print.
register_shutdown_function('collect_at_shutdown');
