<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

use Closure;

/** One thing to time, and the cost that it must keep to. */
final class Probe
{
    /** How often a step that should be quicker than linear is taken, to outweigh the clock and average growth. */
    public const STEPS = 100;

    /** @param Closure(int): (Closure(int): mixed) $prepare sets up for a size, and returns the step, which gets 0, 1, 2 ... */
    public function __construct(
        public readonly string $name,
        public readonly Cost $cost,
        private readonly Closure $prepare,
    ) {
    }

    /**
     * @param bool $isCold whether to push the subject out of the processor's caches first, which takes milliseconds
     * @return float microseconds of processor time for all the steps, on a fresh subject
     */
    public function time(int $size, bool $isCold = false): float
    {
        $step = ($this->prepare)($size);
        $first = 0;
        $last = 0;
        if ($this->cost !== Cost::Linear) {
            // The first write after a copy may take O(n).
            $step($first++);
            $last = self::STEPS;
        }
        if ($isCold) {
            self::evictCaches();
        }
        $start = self::now();
        for ($i = $first; $i <= $last; $i++) {
            $step($i);
        }
        return self::now() - $start;
    }

    private static function evictCaches(): void
    {
        static $ballast = null;
        substr_count($ballast ??= str_repeat(' ', 64 << 20), 'x');
    }

    /** Unlike the wall clock, this stands still while other processes run. */
    private static function now(): float
    {
        $used = getrusage();
        return ($used['ru_utime.tv_sec'] + $used['ru_stime.tv_sec']) * 1e6
            + $used['ru_utime.tv_usec'] + $used['ru_stime.tv_usec'];
    }
}
