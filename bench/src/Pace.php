<?php

declare(strict_types=1);

namespace Ds\Bench;

/**
 * Tells whether the machine was undisturbed, by timing a fixed loop that uses no extension.
 * While a neighbour shares its core, a virtual machine runs everything about half again as slowly.
 */
final class Pace
{
    private const TOLERANCE = 1.12;

    private int $best = PHP_INT_MAX;

    /** The loop's time in nanoseconds, now. */
    public static function measure(): int
    {
        $best = PHP_INT_MAX;
        $step = static fn (int $sum, int $i): int => $sum ^ $i;
        for ($try = 0; $try < 3; ++$try) {
            $start = hrtime(true);
            for ($i = $sum = 0; $i < 5000; ++$i) {
                $sum = $step($sum, $i);
            }
            $best = min($best, hrtime(true) - $start);
        }
        return $best;
    }

    public function note(Sample $sample): void
    {
        $this->best = min($this->best, $sample->pace);
    }

    public function wasUndisturbed(Sample $sample): bool
    {
        return $sample->pace <= $this->best * self::TOLERANCE;
    }
}
