<?php

declare(strict_types=1);

namespace Ds\Bench;

/** The `-d` arguments of the PHP processes that are measured. */
final class Settings
{
    /** PHP cannot tell which file an extension came from, so a worker is told in a setting of our own. */
    private const LIBRARY = 'bench.library';

    /** @return list<string> */
    public static function of(?string $library, bool $hasJit): array
    {
        return self::arguments([
            ...($library === null ? [] : ['extension' => $library, self::LIBRARY => $library]),
            ...(is_file(ini_get('extension_dir') . '/opcache.so') ? ['zend_extension' => 'opcache'] : []),
            'opcache.enable_cli' => 1,
            // Otherwise a file that was just edited is neither optimised nor compiled.
            'opcache.file_update_protection' => 0,
            'opcache.jit' => $hasJit ? 'tracing' : 'disable',
            'opcache.jit_buffer_size' => $hasJit ? '32M' : 0,
            'memory_limit' => '4G',
            'error_reporting' => E_ALL & ~E_DEPRECATED,
        ]);
    }

    /** The extension that this process was given. */
    public static function library(): ?string
    {
        return get_cfg_var(self::LIBRARY) ?: null;
    }

    public static function hasJit(): bool
    {
        return ini_get('opcache.jit') === 'tracing';
    }

    /** PHP does without opcache or the JIT in silence, where it lacks them or an extension is in their way. */
    public static function areInForce(): bool
    {
        $status = function_exists('opcache_get_status') ? opcache_get_status(false) : false;
        return $status !== false && ($status['jit']['on'] ?? false) === self::hasJit();
    }

    /**
     * @param array<string, int|string> $settings
     * @return list<string>
     */
    private static function arguments(array $settings): array
    {
        $arguments = [];
        foreach ($settings as $name => $value) {
            array_push($arguments, '-d', "$name=$value");
        }
        return $arguments;
    }
}
