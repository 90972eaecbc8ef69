<?php

declare(strict_types=1);

namespace Ds\Bench;

use Error;

/** What one process found for one side of a row: a cost and a checksum, or why there is none. */
final class Sample
{
    private const SLOW_NANOSECONDS = 120_000_000;

    public function __construct(
        public readonly ?float $cost = null,
        public readonly ?int $checksum = null,
        public readonly ?string $missing = null,
        public readonly ?string $failure = null,
        public readonly int $pace = PHP_INT_MAX,
    ) {
    }

    /** Runs the job in this process and keeps its best repetition. */
    public static function take(Row $row, string $side, int $size, ?int $repetitions = null): self
    {
        $spent = 0;
        $left = $repetitions ?? ($row->isProcess() ? 1 : max(1, min(50, intdiv(300_000, $size))));
        $best = INF;
        $pace = PHP_INT_MAX;
        try {
            do {
                // Free the last answer first, so that each repetition starts from the same heap.
                $answer = null;
                $meter = new Meter();
                $before = Pace::measure();
                $answer = ($row->sides[$side]->job)($size, $meter);
                $pace = min($pace, max($before, Pace::measure()));
                $spent += $meter->elapsed;
                $best = min($best, $meter->read($row->unit));
            } while (--$left > 0 && ($repetitions !== null || $spent < self::SLOW_NANOSECONDS));
            return new self($best, Checksum::of($answer), pace: $pace);
        } catch (Unavailable $lack) {
            return new self(missing: $lack->getMessage());
        } catch (Error $error) {
            if (preg_match('/^(Class ".*" not found|Call to undefined method)/', $error->getMessage()) === 1) {
                return new self(missing: $error->getMessage());
            }
            throw $error;
        }
    }
}
