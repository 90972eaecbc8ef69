<?php

declare(strict_types=1);

namespace Ds\Bench;

/** Brackets the part of a job that counts. */
final class Meter
{
    /** Per operation. */
    public float $nanoseconds;

    /** Per operation: what was allocated and is still held. */
    public float $bytes;

    private int $startMemory = 0;
    private int $startTime = 0;

    public function start(): void
    {
        $this->startMemory = memory_get_usage();
        $this->startTime = hrtime(true);
    }

    public function stop(int $operations): void
    {
        $this->nanoseconds = (hrtime(true) - $this->startTime) / $operations;
        $this->bytes = (memory_get_usage() - $this->startMemory) / $operations;
    }
}
