<?php

/** Starts PHP with and without opcache, whose optimizer and JIT change the opcodes that the evaluator reads. */

declare(strict_types=1);

require_once __DIR__ . '/../support/child.inc';
require_once __DIR__ . '/../support/environment.inc';

/** @return list<string> PHP's arguments for `plain`, `opcache` or `jit` */
function engine(string $name): array
{
    // Without the protection, opcache also takes a file that has only just been written.
    $opcache = ['opcache.enable_cli=1', 'opcache.file_update_protection=0'];
    if ($name !== 'plain' && run_php(['-r', 'exit((int) extension_loaded("Zend OPcache"));'])->status === 0) {
        $opcache[] = 'zend_extension=opcache';
    }
    $settings = match ($name) {
        'plain' => [],
        'opcache' => [...$opcache, 'opcache.jit=disable'],
        'jit' => [
            ...$opcache, 'opcache.jit=tracing', 'opcache.jit_buffer_size=32M', 'opcache.jit_hot_func=16',
            'opcache.jit_max_root_traces=20000', 'opcache.jit_max_side_traces=20000',
        ],
    };
    return array_merge(...array_map(fn (string $setting): array => ['-d', $setting], $settings));
}

/** For a SKIPIF section. */
function skip_without_engine(string $name): void
{
    $isOn = $name === 'jit' ? '["jit"]["on"]' : '["opcache_enabled"]';
    if (run_php([...engine($name), '-r', "echo opcache_get_status(false)$isOn;"])->stdout !== '1') {
        exit("skip this PHP has no $name");
    }
}

/** For a SKIPIF section of a test that needs the evaluator in its own process. */
function skip_under_observer(): void
{
    if (extension_loaded('xdebug') || !has_vm_shortcuts()) {
        exit('skip every callback is called under Xdebug, or without ds.vm_shortcuts');
    }
}
