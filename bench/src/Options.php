<?php

declare(strict_types=1);

namespace Ds\Bench;

use InvalidArgumentException;

/** The command line of scripts/bench. */
final class Options
{
    public const USAGE = <<<'USAGE'
        Usage: scripts/bench [OPTION...] [REGEX...]

        Times this extension beside plain PHP, the C extension and Laravel. Each REGEX selects rows by
        name; the default is all. They run at 100k with and without the JIT, and at 1000 with it.

          --sizes=LIST    instead, only at these sizes, such as 1000,100k,1m
          --no-jit        instead, only without the JIT (at 100k, or --sizes)
          --runs=N        processes per side; the best counts (default 3, and more where the machine
                          was disturbed; above 100k fewer if slow; 2 in a full run's later parts)
          --no-extras     run only our side and the baseline
          --noise         run the C extension against itself
          --list          print the names of the rows, and their floors

          --once[=SIDE]   run one row in the foreground, at the first of --sizes (default 100k);
                          SIDE is ours (default), baseline, array, SPL, ext-ds or Laravel
          --repeat=N      with --once: repetitions in that process (default 1)
          --under=COMMAND with --once: start PHP under it, such as 'perf record -g'

          --growth        instead, time every method at n and 10n, and report those that grow faster
                          than their documented cost or cannot be called; n is each of --sizes
                          (default 1000), and a REGEX such as 'Set::' also prints what passes

          --saved         run nothing: report the saved results
          --fresh         discard the saved results first
          --write-docs    then write the figures of the README and the docs from all the saved results

          --ours=FILE     use this library instead of building ours; results are saved only with --write-docs
          --peer=FILE     use this library instead of Debian's, such as an earlier build; results are not saved

        Each run merges its results into bench/results.json in the target directory.
        Exits with 1 if a row fails or its answers differ, or if --growth reports anything.
        Missing a floor only marks the row.

        USAGE;

    private const FLAGS = [
        'help', 'no-jit', 'no-extras', 'noise', 'list', 'once', 'saved', 'fresh', 'write-docs', 'growth',
    ];
    private const VALUED = ['sizes', 'runs', 'once', 'repeat', 'under', 'ours', 'peer'];
    private const CONFLICTS = [
        'write-docs' => ['noise', 'peer', 'once'],
        'no-jit' => ['growth'],
        'fresh' => ['noise', 'peer', 'once', 'saved'],
        'saved' => ['noise', 'once'],
        'growth' => ['runs', 'no-extras', 'noise', 'once', 'repeat', 'under', 'saved', 'fresh', 'write-docs', 'peer'],
    ];

    /**
     * @param array<string, ?string> $given
     * @param list<string> $patterns
     * @param list<string> $arguments as they were written
     */
    private function __construct(
        private readonly array $given,
        private readonly array $patterns,
        public readonly array $arguments,
    ) {
    }

    /** @param list<string> $arguments */
    public static function parse(array $arguments): self
    {
        $given = [];
        $patterns = [];
        foreach ($arguments as $argument) {
            if (!str_starts_with($argument, '-')) {
                $patterns[] = $pattern = "~$argument~";
                if (@preg_match($pattern, '') === false) {
                    throw new InvalidArgumentException("not a regular expression: $argument");
                }
                continue;
            }
            [$name, $value] = explode('=', ltrim($argument, '-'), 2) + [1 => null];
            if (!in_array($name, $value === null ? self::FLAGS : self::VALUED, true)) {
                throw new InvalidArgumentException("bad option $argument; values are written --name=value (--help)");
            }
            $given[$name] = $value;
        }
        foreach (array_intersect_key(self::CONFLICTS, $given) as $name => $others) {
            foreach (array_intersect($others, array_keys($given)) as $other) {
                throw new InvalidArgumentException("--$name cannot be combined with --$other");
            }
        }
        return new self($given, $patterns, $arguments);
    }

    public function has(string $name): bool
    {
        return array_key_exists($name, $this->given);
    }

    public function value(string $name): ?string
    {
        return $this->given[$name] ?? null;
    }

    public function number(string $name): ?int
    {
        return $this->has($name) ? self::positive($name, $this->value($name)) : null;
    }

    /** @return non-empty-list<int> */
    public function sizes(): array
    {
        $list = $this->value('sizes') ?? (string) Row::FLOOR_SIZE;
        $sizes = array_map(static fn (string $size): int => self::positive('sizes', $size), explode(',', $list));
        return min($sizes) >= 10 ? $sizes : throw new InvalidArgumentException('--sizes must be at least 10');
    }

    /** @return non-empty-list<Conditions> */
    public function conditions(): array
    {
        $at = fn (int $size): Conditions => new Conditions($size, hasJit: !$this->has('no-jit'));
        return $this->isFullRun() ? Conditions::standard() : array_map($at, $this->sizes());
    }

    /** A full run measures only what the docs show, and they show no extras at other sizes. */
    public function wantsExtras(Conditions $conditions): bool
    {
        return !$this->has('no-extras') && (!$this->isFullRun() || $conditions->size === Row::FLOOR_SIZE);
    }

    /** Null leaves it to the runner. A full run is kept short by taking less care where no floor applies. */
    public function runs(Conditions $conditions): ?int
    {
        return $this->number('runs') ?? ($this->isFullRun() && $conditions != Conditions::main() ? 2 : null);
    }

    public function selects(Row $row): bool
    {
        return $this->matches($row->name) && ($row->isSameCode || !$this->has('noise'));
    }

    public function matches(string $name): bool
    {
        $matches = static fn (string $pattern): bool => preg_match($pattern, $name) === 1;
        return !$this->isFiltered() || array_filter($this->patterns, $matches) !== [];
    }

    public function isFiltered(): bool
    {
        return $this->patterns !== [];
    }

    /** Whether the run compares the usual two builds, so that its figures may reach the docs. */
    public function isStandard(): bool
    {
        return !$this->has('noise') && !$this->has('peer') && (!$this->has('ours') || $this->has('write-docs'));
    }

    private function isFullRun(): bool
    {
        return !$this->has('sizes') && !$this->has('no-jit');
    }

    private static function positive(string $name, string $text): int
    {
        if (preg_match('/^([1-9]\d{0,8})([km]?)$/i', $text, $parts) !== 1) {
            throw new InvalidArgumentException("--$name takes positive integers, not '$text'");
        }
        return (int) $parts[1] * ['' => 1, 'k' => 1000, 'm' => 1_000_000][strtolower($parts[2])];
    }
}
