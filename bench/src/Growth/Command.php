<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

use Ds\Bench\Options;
use ErrorException;
use InvalidArgumentException;
use ReflectionExtension;

/** Does what `--growth` asks, in a process that has the extension. */
final class Command
{
    public function __construct(private readonly Options $options)
    {
    }

    /** @return int the exit status */
    public function run(): int
    {
        $sizes = $this->options->has('sizes') ? $this->options->sizes() : [1000];
        if (min($sizes) < Methods::LEAST_SIZE) {
            throw new InvalidArgumentException('with --growth, --sizes must be at least ' . Methods::LEAST_SIZE);
        }
        // A call that warns has the wrong arguments, and would time the warning.
        set_error_handler(static fn (int $level, string $text): never => throw new ErrorException($text, 0, $level));
        $probes = $this->probes();
        if ($this->options->has('list')) {
            foreach ($probes as $probe) {
                printf("%-52s %s\n", $probe->name, $probe->cost->value);
            }
            return 0;
        }
        $survey = new Survey(self::time(...), showsAll: $this->options->isFiltered());
        return max(array_map(static fn (int $size): int => $survey->run($probes, $size), $sizes));
    }

    /** @return non-empty-list<Probe> */
    private function probes(): array
    {
        $selects = $this->options->matches(...);
        $probes = [
            ...Methods::probes((new ReflectionExtension('ds'))->getClasses(), $selects),
            ...array_filter([...Scenarios::probes()], static fn (Probe $probe): bool => $selects($probe->name)),
        ];
        return $probes ?: throw new InvalidArgumentException('no probe matches; see --growth --list');
    }

    /** Cycles are collected between timings, never during one. */
    private static function time(Probe $probe, int $size, bool $isCold): float
    {
        gc_disable();
        $time = $probe->time($size, $isCold);
        if (gc_status()['roots'] > 100_000) {
            gc_collect_cycles();
        }
        return $time;
    }
}
