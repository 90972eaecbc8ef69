<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

use Closure;

/** The best times of a probe at a size and at ten times that, in microseconds. */
final class Measurement
{
    /** Shorter times are mostly the clock's own. */
    private const SHORTEST = 4.0;

    /** For each element. Outgrowing a cache can cost this much, and even quadratic copying costs more. */
    private const CACHE_MISS = 0.2;

    public function __construct(
        public readonly Probe $probe,
        public readonly int $size,
        private readonly bool $isCold = false,
        public readonly float $small = INF,
        public readonly float $large = INF,
    ) {
    }

    /**
     * Noise only adds time, so the least is kept. The small size, where noise would hide a fault, is timed twice.
     *
     * @param Closure(Probe, int, bool): float $time
     */
    public function improved(Closure $time): self
    {
        $at = fn (int $size): float => $time($this->probe, $size, $this->isCold);
        return new self(
            $this->probe,
            $this->size,
            $this->isCold,
            min($this->small, $at($this->size), $at($this->size)),
            min($this->large, $at(10 * $this->size)),
        );
    }

    public function ratio(): float
    {
        return $this->large / max($this->small, self::SHORTEST);
    }

    public function isTooSteep(): bool
    {
        $isCheap = $this->probe->cost === Cost::Linear && $this->large < 10 * $this->size * self::CACHE_MISS;
        return !$isCheap && $this->ratio() > $this->probe->cost->limit();
    }
}
