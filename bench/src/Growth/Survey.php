<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

use Closure;
use Ds\Bench\Report\Format;
use Throwable;

/** Times probes, and reports those that grow faster than their cost or cannot be run. */
final class Survey
{
    /** Suspects are timed again in separate passes, so that one disturbance cannot spoil all their samples. */
    private const PASSES = 3;

    /** In microseconds: above this, neither noise nor caches explain a steep rise, and more samples are dear. */
    private const CONCLUSIVE = 500_000;

    /** In microseconds: below this, even quadratic work is quick enough to time at four times the size. */
    private const CHEAP = 50_000;

    /** @var list<string> */
    private array $uncallable = [];

    /**
     * @param Closure(Probe, int, bool): float $time
     * @param bool $showsAll whether to print the probes that keep to their cost too
     */
    public function __construct(private readonly Closure $time, private readonly bool $showsAll = false)
    {
    }

    /**
     * @param list<Probe> $probes
     * @return int the exit status
     */
    public function run(array $probes, int $size): int
    {
        $this->uncallable = [];
        $steep = $this->steepOf(array_map(static fn (Probe $probe) => new Measurement($probe, $size), $probes));
        // Outgrowing a cache is steep too. A fault stays so at other sizes, and with cold caches.
        $steep = $this->steepOf(array_map(static fn (Measurement $m): Measurement
            => $m->large < self::CHEAP ? new Measurement($m->probe, 4 * $size, isCold: true) : $m, $steep));
        foreach ($steep as $measurement) {
            self::print('TOO STEEP', $measurement);
        }
        foreach ($this->uncallable as $problem) {
            echo "CANNOT CALL $problem\n";
        }
        printf("%d probes: %d too steep, %d not called.\n", count($probes), count($steep), count($this->uncallable));
        return $steep === [] && $this->uncallable === [] ? 0 : 1;
    }

    /**
     * @param list<Measurement> $suspects
     * @return list<Measurement> those that no pass clears
     */
    private function steepOf(array $suspects): array
    {
        for ($pass = 0; $pass < self::PASSES; $pass++) {
            $suspects = array_filter(array_map($this->ifStillSteep(...), $suspects));
        }
        return array_values($suspects);
    }

    private function ifStillSteep(Measurement $measurement): ?Measurement
    {
        if (is_finite($measurement->large) && $measurement->large > self::CONCLUSIVE) {
            return $measurement;
        }
        try {
            $measurement = $measurement->improved($this->time);
        } catch (Throwable $error) {
            $this->uncallable[] = "{$measurement->probe->name}: {$error->getMessage()}";
            return null;
        }
        if ($this->showsAll && !$measurement->isTooSteep()) {
            self::print('ok', $measurement);
        }
        return $measurement->isTooSteep() ? $measurement : null;
    }

    private static function print(string $verdict, Measurement $measurement): void
    {
        printf(
            "%-11s %-52s %-10s %s from n = %s (%s to %s µs)\n",
            $verdict,
            $measurement->probe->name,
            $measurement->probe->cost->value,
            Format::ratio($measurement->ratio()),
            number_format($measurement->size),
            number_format($measurement->small),
            number_format($measurement->large),
        );
    }
}
