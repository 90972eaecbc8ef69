<?php

declare(strict_types=1);

namespace Ds\Bench\Report;

use Ds\Bench\Conditions;
use Ds\Bench\Result;
use Ds\Bench\Side;

/** Writes every published figure, and composes those of the performance page. */
final class Docs
{
    /** @return list<string> the files written */
    public static function write(string $project, Figures $figures): array
    {
        Markdown::fill("$project/README.md", Readme::figures($figures));
        Markdown::fill("$project/docs/performance.md", self::figures($figures));
        file_put_contents("$project/docs/performance.svg", Chart::draw($figures));
        file_put_contents("$project/docs/benchmark.md", FullTable::page($figures, self::machine()));
        return ['README.md', 'docs/performance.md', 'docs/performance.svg', 'docs/benchmark.md'];
    }

    private static function figures(Figures $figures): string
    {
        return implode("\n", [
            "![The ratios of the table below](performance.svg)\n",
            self::headlines($figures),
            self::means($figures),
            self::machine() . " [Every row](benchmark.md) is on a page of its own.\n",
        ]);
    }

    private static function headlines(Figures $figures): string
    {
        $ratio = static fn (?Result $result, string $label): string => Format::ratio($result?->against($label));
        $lines = [];
        foreach ($figures->headlines() as $title => $result) {
            $lines[] = [
                $title,
                Format::cost($result->costs['ours'] ?? null, $result->row->unit),
                $ratio($result, Side::PLAIN_LABEL),
                $ratio($figures->of($result->row->name, Conditions::withoutJit()), Side::PLAIN_LABEL),
                $ratio($result, Side::PEER_LABEL),
                $ratio($result, Side::LARAVEL_LABEL),
            ];
        }
        return Markdown::table(['Work', 'Our cost', 'Plain PHP', 'Plain PHP, no JIT', 'ext-ds', 'Laravel'], $lines);
    }

    private static function means(Figures $figures): string
    {
        $lines = [];
        foreach (Mean::all() as $mean) {
            $cell = static fn (Conditions $conditions): string
                => Format::ratio(Mean::geometric($mean->select($figures->under($conditions))));
            $counted = count($mean->select($figures->under(Conditions::main())));
            $rows = $counted === $mean->rowCount() ? "$counted" : "$counted of {$mean->rowCount()}";
            $lines[] = [$mean->title, $rows, ...array_map($cell, Conditions::standard())];
        }
        $titles = array_map(static fn (Conditions $conditions): string => $conditions->title(), Conditions::standard());
        return Markdown::table(['Geometric mean', 'Rows', ...$titles], $lines);
    }

    private static function machine(): string
    {
        $description = is_readable('/proc/cpuinfo') ? file_get_contents('/proc/cpuinfo') : '';
        $cores = preg_match_all('/^model name\s*: (.+)$/m', $description, $models);
        $processor = $cores > 0 ? ", {$models[1][0]}, $cores cores" : '';
        return sprintf('Measured with PHP %s on %s %s%s.', PHP_VERSION, PHP_OS, php_uname('m'), $processor);
    }
}
