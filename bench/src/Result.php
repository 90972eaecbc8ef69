<?php

declare(strict_types=1);

namespace Ds\Bench;

/** One row at one size, with or without the JIT. */
final class Result
{
    public readonly Conditions $conditions;

    /**
     * @param array<string, float> $costs the best of each side, in the row's unit for each operation
     * @param ?string $skipped why there is no ratio, when nothing is wrong with the answers
     * @param ?string $failure a crash, or answers that differ
     * @param string $build identifies the library that was measured
     */
    public function __construct(
        public readonly Row $row,
        public readonly int $size,
        public readonly array $costs = [],
        public readonly ?string $skipped = null,
        public readonly ?string $failure = null,
        public readonly string $build = '',
        public readonly bool $hasJit = true,
    ) {
        $this->conditions = new Conditions($size, $hasJit);
    }

    /** @param array<string, non-empty-list<Sample>> $samples by side */
    public static function fromSamples(
        Row $row,
        int $size,
        array $samples,
        string $build = '',
        bool $hasJit = true,
    ): self {
        $costs = [];
        $checksums = [];
        $skipped = null;
        foreach ($samples as $side => $runs) {
            $label = $row->sides[$side]->label;
            $column = Row::columnOf($side);
            foreach ($runs as $sample) {
                if ($sample->failure !== null) {
                    return new self($row, $size, failure: "$label: $sample->failure", build: $build, hasJit: $hasJit);
                }
                if ($sample->missing !== null) {
                    $skipped ??= "missing in $label: $sample->missing";
                    continue;
                }
                $costs[$side] = min($costs[$side] ?? INF, $sample->cost);
                $costs[$column] = min($costs[$column] ?? INF, $sample->cost);
                $checksums[$sample->checksum][$label] = $label;
            }
        }
        if (count($checksums) > 1) {
            $camps = array_map(static fn (array $labels): string => implode(', ', $labels), $checksums);
            $failure = 'answers differ: ' . implode(' | ', $camps);
            return new self($row, $size, failure: $failure, build: $build, hasJit: $hasJit);
        }
        return new self($row, $size, $costs, $skipped, build: $build, hasJit: $hasJit);
    }

    public function ratio(): ?float
    {
        $isComplete = isset($this->costs['baseline']) && ($this->costs['ours'] ?? 0) > 0;
        return $isComplete ? $this->costs['baseline'] / $this->costs['ours'] : null;
    }

    /** The ratio against plain PHP, ext-ds or Laravel, whether that is the baseline or an extra. */
    public function against(string $label): ?float
    {
        if ($label === $this->row->baseline) {
            return $this->ratio();
        }
        $cost = $this->costs[$label === Side::PLAIN_LABEL ? 'array' : $label] ?? null;
        return $cost !== null && ($this->costs['ours'] ?? 0) > 0 ? $cost / $this->costs['ours'] : null;
    }

    /** The baseline's label, with the fastest of its ways if they have names. */
    public function baseline(): string
    {
        $fastest = array_keys($this->costs, $this->costs['baseline'] ?? null, true);
        $way = explode(':', current(preg_grep('/^baseline:/', $fastest)) ?: '')[1] ?? null;
        return $this->row->baseline . ($way === null ? '' : " ($way)");
    }

    public function isUnderFloor(): bool
    {
        return ($this->ratio() ?? INF) < ($this->row->floorUnder($this->conditions) ?? 0.0);
    }

    public function isSlower(): bool
    {
        return $this->row->shouldWin() && ($this->ratio() ?? INF) < 1.0;
    }
}
