<?php

declare(strict_types=1);

namespace Ds\Bench;

use Closure;

/** One implementation of a row: a job (see Job) and the extension it runs on. */
final class Side
{
    public const PEER_LABEL = 'ext-ds';
    public const PLAIN_LABEL = 'plain PHP';
    public const LARAVEL_LABEL = 'Laravel';

    public function __construct(
        public readonly string $label,
        public readonly Build $build,
        public readonly Closure $job,
    ) {
    }

    public static function peer(Closure $job): self
    {
        return new self(self::PEER_LABEL, Build::Peer, $job);
    }

    public static function plain(Closure $job): self
    {
        return new self(self::PLAIN_LABEL, Build::None, $job);
    }

    public static function laravel(Closure $job): self
    {
        return new self(self::LARAVEL_LABEL, Build::None, $job);
    }
}
