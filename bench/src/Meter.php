<?php

declare(strict_types=1);

namespace Ds\Bench;

/** Brackets the part of a job that counts. */
final class Meter
{
    /** In nanoseconds, for all the operations. */
    public int $elapsed = 0;

    /** Per operation. */
    public float $nanoseconds;

    /** Per operation: what was allocated and is still held. */
    public float $bytes;

    /** Set by a job that counts them itself. */
    public float $instructions;

    private int $startMemory = 0;
    private int $startTime = 0;

    public function start(): void
    {
        // The collector stays on, but the job does not pay for what setting up left to it.
        gc_collect_cycles();
        $this->startMemory = memory_get_usage();
        $this->startTime = hrtime(true);
    }

    public function stop(int $operations): void
    {
        $this->elapsed = hrtime(true) - $this->startTime;
        $this->nanoseconds = $this->elapsed / $operations;
        $this->bytes = (memory_get_usage() - $this->startMemory) / $operations;
    }

    public function read(Unit $unit): float
    {
        return match ($unit) {
            Unit::Nanoseconds => $this->nanoseconds,
            Unit::Bytes => $this->bytes,
            Unit::Instructions => $this->instructions,
        };
    }
}
