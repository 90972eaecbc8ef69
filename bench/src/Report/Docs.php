<?php

declare(strict_types=1);

namespace Ds\Bench\Report;

use Ds\Bench\Catalog;
use Ds\Bench\Result;
use Ds\Bench\Row;
use InvalidArgumentException;

/** Fills the parts of the performance page that lie between `<!-- bench:NAME -->` and `<!-- /bench:NAME -->`. */
final class Docs
{
    public const SIZES = [1000, Row::FLOOR_SIZE, 1_000_000];

    /** @param list<Result> $results */
    public static function rewrite(string $page, array $results): string
    {
        $parts = ['summary' => self::summary($results), 'tables' => self::tables($results)];
        foreach ($parts as $name => $text) {
            $pattern = "~(<!-- bench:$name -->\n).*?(<!-- /bench:$name -->)~s";
            $fill = static fn (array $markers): string => "$markers[1]\n$text\n$markers[2]";
            $page = preg_replace_callback($pattern, $fill, $page, count: $found);
            if ($found !== 1) {
                throw new InvalidArgumentException("the page needs one pair of bench:$name markers");
            }
        }
        return $page;
    }

    /** @param list<Result> $results */
    private static function summary(array $results): string
    {
        $lines = [];
        foreach (Mean::all() as $mean) {
            $cell = static fn (int $size): string => Format::ratio(Mean::geometric($mean->select($results, $size)));
            $counted = count($mean->select($results, Row::FLOOR_SIZE));
            $rows = $counted === $mean->rowCount() ? "$counted" : "$counted of {$mean->rowCount()}";
            $lines[] = [$mean->title, $rows, ...array_map($cell, self::SIZES)];
        }
        return self::table(['Geometric mean', 'Rows', ...array_map(number_format(...), self::SIZES)], $lines)
            . "\n![The ratios of each group of rows at 100,000 elements](performance.svg)\n\n"
            . sprintf("Measured with PHP %s on %s.\n", PHP_VERSION, self::machine());
    }

    /** @param list<Result> $results */
    private static function tables(array $results): string
    {
        $groups = [];
        foreach ($results as $result) {
            $groups[$result->row->group()][$result->row->name][$result->size] = $result;
        }
        $sections = [];
        foreach (array_intersect_key(Catalog::GROUP_TITLES, $groups) as $group => $title) {
            $sections[] = "### $title\n\n" . self::section($groups[$group]);
        }
        return implode("\n", $sections);
    }

    /** @param array<string, non-empty-array<int, Result>> $rows by name and size */
    private static function section(array $rows): string
    {
        $lines = [];
        $notes = [];
        foreach ($rows as $bySize) {
            $row = reset($bySize)->row;
            $mark = '';
            if ($row->quadratic !== null) {
                $mark = $notes[$row->quadratic] ??= str_repeat('†', count($notes) + 1);
            }
            $cost = static fn (string $side): string => Format::number($bySize[Row::FLOOR_SIZE]->costs[$side] ?? null);
            $lines[] = [
                rtrim("`$row->name` $mark"),
                $row->isSameCode ? '' : $row->baseline,
                ...array_map(static fn (int $size): string => self::ratioCell($bySize[$size] ?? null), self::SIZES),
                Format::floor($row->floor),
                ...array_map($cost, ['ours', 'baseline', 'array', 'SPL']),
            ];
        }
        $unit = $row->isMemory ? 'bytes' : 'ns';
        $costs = array_map(static fn (string $side): string => "$side, $unit", ['Ours', 'Baseline', 'Array', 'SPL']);
        $sizes = array_map(number_format(...), self::SIZES);
        $text = self::table(['Row', 'Baseline', ...$sizes, 'Floor', ...$costs], $lines);
        foreach ($notes as $note => $mark) {
            $text .= "\n$mark " . ucfirst($note) . ".\n";
        }
        return $text;
    }

    private static function ratioCell(?Result $result): string
    {
        return match (true) {
            $result?->failure !== null => 'failed',
            $result?->ratio() === null => 'not run',
            $result->isUnderFloor() || $result->isSlower() => '**' . Format::ratio($result->ratio()) . '**',
            default => Format::ratio($result->ratio()),
        };
    }

    /**
     * Leaves out the columns that are empty.
     *
     * @param list<string> $headings
     * @param list<list<string>> $lines
     */
    private static function table(array $headings, array $lines): string
    {
        $isUsed = static fn (int $column): bool => implode('', array_column($lines, $column)) !== '';
        $used = array_filter($headings, $isUsed, ARRAY_FILTER_USE_KEY);
        $rule = array_pad(['---'], count($headings), '--:');
        $line = static fn (array $cells): string => '| ' . implode(' | ', array_intersect_key($cells, $used)) . " |\n";
        return implode('', array_map($line, [$headings, $rule, ...$lines]));
    }

    private static function machine(): string
    {
        $description = is_readable('/proc/cpuinfo') ? file_get_contents('/proc/cpuinfo') : '';
        $cores = preg_match_all('/^model name\s*: (.+)$/m', $description, $models);
        return PHP_OS . ' ' . php_uname('m') . ($cores > 0 ? ", {$models[1][0]}, $cores cores" : '');
    }
}
