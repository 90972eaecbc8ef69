<?php

declare(strict_types=1);

namespace Ds\Bench\Report;

use Ds\Bench\Result;
use Ds\Bench\Row;
use Ds\Bench\Side;

/** Prints results as they arrive, one line each. */
final class Console
{
    private ?int $size = null;

    public function __construct(private readonly bool $isNoise)
    {
    }

    /** @param array<Row> $rows */
    public static function printCatalog(array $rows): void
    {
        foreach ($rows as $row) {
            echo rtrim(sprintf('%-44s %s', $row->name, Format::floor($row->floor))), "\n";
        }
    }

    public function printResult(Result $result): void
    {
        if ($result->size !== $this->size) {
            $this->size = $result->size;
            printf("\n%s elements; ns per operation, or bytes in the memory rows\n", number_format($result->size));
            $ours = $this->isNoise ? Side::PEER_LABEL : 'ours';
            self::printLine('row', [$ours, 'baseline', 'ratio', 'floor', 'array', 'SPL'], '');
        }
        $cost = static fn (string $side): string => Format::number($result->costs[$side] ?? null);
        $floor = $this->isNoise ? '' : Format::floor($result->row->floorAt($result->size));
        self::printLine(
            $result->row->name,
            [$cost('ours'), $cost('baseline'), Format::ratio($result->ratio()), $floor, $cost('array'), $cost('SPL')],
            implode('; ', $this->remarks($result)),
        );
    }

    /** @param list<Result> $results */
    public function printSummary(array $results): void
    {
        echo "\n";
        if ($this->isNoise) {
            self::printNoise($results);
            return;
        }
        foreach (array_unique(array_column($results, 'size')) as $size) {
            foreach (Mean::all() as $mean) {
                self::printMean($mean, $mean->select($results, $size), $size);
            }
        }
        $count = static fn (callable $test): int => count(array_filter($results, $test));
        printf(
            "%d results: %d under their floor, %d slower, %d skipped, %d failed\n",
            count($results),
            $count(static fn (Result $result): bool => $result->isUnderFloor()),
            $count(static fn (Result $result): bool => $result->isSlower()),
            $count(static fn (Result $result): bool => $result->skipped !== null),
            $count(static fn (Result $result): bool => $result->failure !== null),
        );
    }

    /** @return array<string> */
    private function remarks(Result $result): array
    {
        if ($result->ratio() === null) {
            return [$result->failure === null ? "SKIPPED: $result->skipped" : "FAILED: $result->failure"];
        }
        $row = $result->row;
        return array_filter([
            !$this->isNoise && $result->isUnderFloor() ? 'UNDER FLOOR' : null,
            !$this->isNoise && $result->isSlower() ? 'SLOWER' : null,
            $row->isSameCode ? null : rtrim("baseline: $row->baseline, {$result->way()}", ', '),
            $row->quadratic === Row::CAPPED ? 'capped: O(n) per operation' : null,
        ]);
    }

    /** @param array<Result> $counted */
    private static function printMean(Mean $mean, array $counted, int $size): void
    {
        $value = Mean::geometric($counted);
        if ($value !== null) {
            printf(
                "Geometric mean at %s: %s, %s (%d of %d rows)%s\n",
                number_format($size),
                lcfirst($mean->title),
                Format::ratio($value),
                count($counted),
                $mean->rowCount(),
                $size === Row::FLOOR_SIZE && $value < ($mean->target ?? 0.0) ? ' UNDER TARGET' : '',
            );
        }
    }

    /** @param list<Result> $results */
    private static function printNoise(array $results): void
    {
        $gaps = [];
        foreach ($results as $result) {
            if ($result->ratio() !== null && !$result->row->isMemory) {
                $gaps[] = 100 * (max($result->ratio(), 1 / $result->ratio()) - 1);
            }
        }
        sort($gaps);
        if ($gaps !== []) {
            printf(
                "The same code differs from itself by %.1f%% in the median row, %.1f%% at the 90th percentile"
                . " and %.1f%% at most.\n",
                $gaps[intdiv(count($gaps), 2)],
                $gaps[intdiv(count($gaps) * 9, 10)],
                end($gaps),
            );
        }
    }

    /** @param list<string> $cells */
    private static function printLine(string $name, array $cells, string $remarks): void
    {
        // The multiplication sign is two bytes wide but one column.
        $pad = static fn (string $cell): string => str_pad($cell, 11 + substr_count($cell, '×'), ' ', STR_PAD_LEFT);
        echo rtrim(str_pad($name, 42) . implode('', array_map($pad, $cells)) . "  $remarks"), "\n";
    }
}
