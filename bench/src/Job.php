<?php

declare(strict_types=1);

namespace Ds\Bench;

use Closure;

/**
 * A job is a `Closure(int $n, Meter $meter): mixed`. It sets up, brackets its work with the meter,
 * and returns an answer, which every side of its row must agree on. These are the common shapes.
 */
final class Job
{
    /**
     * One call that handles all the elements.
     *
     * @param Closure(int): mixed $setUp
     * @param Closure(mixed): mixed $work gets what $setUp made, and may take it by reference
     * @param ?Closure(mixed): mixed $answer turns the result into the row's answer, untimed
     */
    public static function call(Closure $setUp, Closure $work, ?Closure $answer = null): Closure
    {
        return static function (int $n, Meter $meter) use ($setUp, $work, $answer): mixed {
            $subject = $setUp($n);
            $meter->start();
            $result = $work($subject);
            $meter->stop($n);
            return $answer === null ? $result : $answer($result);
        };
    }

    /**
     * A reading call so quick that a small collection needs many of them to outweigh the clock.
     *
     * @param Closure(int): mixed $setUp
     * @param Closure(mixed, int): mixed $work makes the call the given number of times
     */
    public static function scan(Closure $setUp, Closure $work): Closure
    {
        return static function (int $n, Meter $meter) use ($setUp, $work): mixed {
            $subject = $setUp($n);
            $times = max(1, min(50, intdiv(500_000, $n)));
            $meter->start();
            $result = $work($subject, $times);
            $meter->stop($n * $times);
            return $result;
        };
    }

    /** How many operations to time when each may cost O(n). */
    public static function capped(int $n): int
    {
        return max(1, min($n, 500, intdiv(30_000_000, $n)));
    }
}
