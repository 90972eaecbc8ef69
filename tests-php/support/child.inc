<?php

/** Starts other processes from a test. scripts/test provides the environment that is read here. */

declare(strict_types=1);

final class ChildResult
{
    public function __construct(
        public readonly string $stdout,
        public readonly string $stderr,
        public readonly int $status,
    ) {
    }
}

/** The path of Debian's C extension, or null if none fits this PHP. */
function peer_library(): ?string
{
    return getenv('DS_PEER_LIBRARY') ?: null;
}

/** For a SKIPIF section. */
function skip_without_peer(): void
{
    if (peer_library() === null) {
        exit('skip no C extension fits this PHP');
    }
}

/**
 * Runs a command to its end, with no shell in between.
 *
 * @param list<string> $command
 * @param array<string, string> $environment added to our own
 */
function run_command(array $command, string $stdin = '', array $environment = []): ChildResult
{
    // Files, unlike pipes, cannot fill up and block the child.
    $streams = [tmpfile(), tmpfile(), tmpfile()];
    fwrite($streams[0], $stdin);
    rewind($streams[0]);
    $process = proc_open($command, $streams, $pipes, null, $environment + getenv())
        ?: throw new RuntimeException("Cannot start $command[0]");
    $status = proc_close($process);

    rewind($streams[1]);
    rewind($streams[2]);
    return new ChildResult(stream_get_contents($streams[1]), stream_get_contents($streams[2]), $status);
}

/**
 * Runs this PHP with no php.ini and one ds library, ours by default.
 *
 * @param list<string> $arguments such as `['-r', $code]` or `['-d', 'extension=igbinary', $file]`
 */
function run_php(array $arguments, ?string $library = null, string $stdin = ''): ChildResult
{
    $library ??= getenv('DS_LIBRARY') ?: throw new RuntimeException('Run this test through scripts/test');
    return run_command([PHP_BINARY, '-n', '-d', "extension=$library", ...$arguments], $stdin);
}
