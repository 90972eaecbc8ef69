<?php

declare(strict_types=1);

namespace Ds\Bench\Report;

use Ds\Bench\Catalog;
use Ds\Bench\Conditions;
use Ds\Bench\Result;
use Ds\Bench\Row;

/** The page with every row. */
final class FullTable
{
    private const INTRODUCTION = <<<'TEXT'
        # Every row of the benchmark

        `scripts/bench --write-docs` generates this page. [Performance](performance.md#method) has the method.

        A ratio is the baseline's cost divided by ours. The baseline is ext-ds running the same code, unless a row
        names another. Floors, which are the least ratios that the project accepts, and costs for each entry or
        operation are at 100,000 entries with the JIT. A bold ratio is under its floor, or under 1× in a row that is
        meant to win. A floor under 1× bounds an extra cost, such as a type check.
        TEXT;

    public static function page(Figures $figures, string $machine): string
    {
        $groups = [];
        foreach ($figures->under(Conditions::main()) as $result) {
            $groups[$result->row->group()][] = $result;
        }
        $page = self::INTRODUCTION . "\n\n$machine\n";
        foreach ($groups as $group => $results) {
            $page .= "\n## " . Catalog::title($group) . "\n\n" . self::section($results, $figures);
        }
        return $page;
    }

    /** @param non-empty-list<Result> $results */
    private static function section(array $results, Figures $figures): string
    {
        $lines = [];
        $notes = [];
        foreach ($results as $result) {
            $row = $result->row;
            $mark = $row->quadratic === null ? '' : $notes[$row->quadratic] ??= str_repeat('†', count($notes) + 1);
            $ratio = static fn (Conditions $under): string => self::ratioCell($figures->of($row->name, $under));
            $cost = static fn (string $column): string => Format::cost($result->costs[$column] ?? null, $row->unit);
            $lines[] = [
                rtrim("`$row->name` $mark"),
                $row->isSameCode ? '' : $result->baseline(),
                ...array_map($ratio, Conditions::standard()),
                Format::floor($row->floor),
                ...array_map($cost, ['ours', 'baseline', ...Row::EXTRAS]),
            ];
        }
        $titles = array_map(static fn (Conditions $conditions): string => $conditions->title(), Conditions::standard());
        $text = Markdown::table(['Row', 'Against', ...$titles, 'Floor', 'ours', 'baseline', ...Row::EXTRAS], $lines);
        foreach ($notes as $note => $mark) {
            $text .= "\n$mark " . ucfirst($note) . ".\n";
        }
        return $text;
    }

    private static function ratioCell(?Result $result): string
    {
        return match (true) {
            $result === null => '',
            $result->failure !== null => 'failed',
            $result->ratio() === null => 'not run',
            $result->isUnderFloor() || $result->isSlower() => '**' . Format::ratio($result->ratio()) . '**',
            default => Format::ratio($result->ratio()),
        };
    }
}
