<?php

declare(strict_types=1);

namespace Ds\Bench\Report;

use Ds\Bench\Conditions;
use Ds\Bench\Result;
use Ds\Bench\Row;
use Ds\Bench\Side;
use Ds\Bench\Unit;

/** Prints results as they arrive, one line each. */
final class Console
{
    private ?string $title = null;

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
        if ($result->conditions->title() !== $this->title) {
            $this->title = $result->conditions->title();
            echo "\nAt $this->title; ns per operation, unless a row says otherwise\n";
            $ours = $this->isNoise ? Side::PEER_LABEL : 'ours';
            self::printLine('row', [$ours, 'baseline', 'ratio', 'floor', ...Row::EXTRAS], '');
        }
        $cost = static fn (string $side): string => Format::number($result->costs[$side] ?? null);
        $floor = $this->isNoise ? '' : Format::floor($result->row->floorUnder($result->conditions));
        $extras = array_map($cost, Row::EXTRAS);
        self::printLine(
            $result->row->name,
            [$cost('ours'), $cost('baseline'), Format::ratio($result->ratio()), $floor, ...$extras],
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
        $figures = new Figures($results);
        foreach (array_unique(array_column($results, 'conditions'), SORT_REGULAR) as $conditions) {
            foreach (Mean::all() as $mean) {
                self::printMean($mean, $mean->select($figures->under($conditions)), $conditions);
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
            $row->isSameCode ? null : "baseline: {$result->baseline()}",
            $row->unit === Unit::Nanoseconds ? null : $row->unit->value,
            $row->quadratic === Row::CAPPED ? 'capped: O(n) per operation' : null,
        ]);
    }

    /** @param array<Result> $counted */
    private static function printMean(Mean $mean, array $counted, Conditions $conditions): void
    {
        $value = Mean::geometric($counted);
        if ($value !== null) {
            printf(
                "Geometric mean at %s: %s, %s (%d of %d rows)%s\n",
                $conditions->title(),
                lcfirst($mean->title),
                Format::ratio($value),
                count($counted),
                $mean->rowCount(),
                $conditions == Conditions::main() && $value < ($mean->target ?? 0.0) ? ' UNDER TARGET' : '',
            );
        }
    }

    /** @param list<Result> $results */
    private static function printNoise(array $results): void
    {
        $gaps = [];
        foreach ($results as $result) {
            if ($result->ratio() !== null && $result->row->unit === Unit::Nanoseconds) {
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
        $pad = static fn (string $cell): string => str_pad($cell, 10 + substr_count($cell, '×'), ' ', STR_PAD_LEFT);
        echo rtrim(str_pad($name, 42) . implode('', array_map($pad, $cells)) . "  $remarks"), "\n";
    }
}
