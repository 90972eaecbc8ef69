<?php

declare(strict_types=1);

namespace Ds\Bench;

/** One row at one size. */
final class Result
{
    /**
     * @param array<string, float> $costs the best of each side, in nanoseconds or bytes per operation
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
    ) {
    }

    /** @param array<string, non-empty-list<Sample>> $samples by side */
    public static function fromSamples(Row $row, int $size, array $samples, string $build = ''): self
    {
        $costs = [];
        $checksums = [];
        $skipped = null;
        foreach ($samples as $side => $runs) {
            $label = $row->sides[$side]->label;
            $column = Row::columnOf($side);
            foreach ($runs as $sample) {
                if ($sample->failure !== null) {
                    return new self($row, $size, failure: "$label: $sample->failure", build: $build);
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
            return new self($row, $size, failure: 'answers differ: ' . implode(' | ', $camps), build: $build);
        }
        return new self($row, $size, $costs, $skipped, build: $build);
    }

    public function ratio(): ?float
    {
        $isComplete = isset($this->costs['baseline']) && ($this->costs['ours'] ?? 0) > 0;
        return $isComplete ? $this->costs['baseline'] / $this->costs['ours'] : null;
    }

    /** The fastest way to write the baseline, if its ways have names. */
    public function way(): ?string
    {
        $fastest = array_keys($this->costs, $this->costs['baseline'] ?? null, true);
        return explode(':', current(array_diff($fastest, ['baseline'])) ?: '')[1] ?? null;
    }

    public function isUnderFloor(): bool
    {
        return ($this->ratio() ?? INF) < ($this->row->floorAt($this->size) ?? 0.0);
    }

    public function isSlower(): bool
    {
        return $this->row->shouldWin() && ($this->ratio() ?? INF) < 1.0;
    }
}
