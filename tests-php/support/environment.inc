<?php

/** Fits the heavy tests to the PHP that runs them. The skip functions are for SKIPIF sections. */

declare(strict_types=1);

/** The test runner turns PHP's allocator off for valgrind, and memory_limit with it. */
function under_valgrind(): bool
{
    return getenv('USE_ZEND_ALLOC') === '0';
}

function skip_under_valgrind(string $reason): void
{
    if (under_valgrind()) {
        exit("skip under valgrind: $reason");
    }
}

function skip_without(string $extension): void
{
    if (!extension_loaded($extension)) {
        exit("skip this PHP has no $extension");
    }
}

/** $size, or a part of it where PHP runs many times slower. */
function scaled(int $size): int
{
    return intdiv($size, under_valgrind() ? 200 : (PHP_DEBUG ? 10 : 1));
}

/** Runs $action on a stack that a few thousand nested native calls would overflow. */
function on_small_stack(Closure $action): mixed
{
    ini_set('fiber.stack_size', '256K');
    $fiber = new Fiber($action);
    $fiber->start();
    return $fiber->getReturn();
}

/** docs/install.md lists what differs without them. */
function has_vm_shortcuts(): bool
{
    return ini_get('ds.vm_shortcuts') !== '0';
}
