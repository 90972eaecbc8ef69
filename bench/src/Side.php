<?php

declare(strict_types=1);

namespace Ds\Bench;

use Closure;

/** One implementation of a row: a job (see Job) and the extension it runs on. */
final class Side
{
    public const PEER_LABEL = 'ext-ds';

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
}
