<?php

declare(strict_types=1);

namespace Ds\Bench\Report;

use InvalidArgumentException;

/** The little Markdown that the reports need. */
final class Markdown
{
    /**
     * Leaves out the columns that are empty.
     *
     * @param list<string> $headings
     * @param list<list<string>> $lines
     */
    public static function table(array $headings, array $lines): string
    {
        $isUsed = static fn (int $column): bool => implode('', array_column($lines, $column)) !== '';
        $used = array_filter($headings, $isUsed, ARRAY_FILTER_USE_KEY);
        $rule = array_pad(['---'], count($headings), '--:');
        $line = static fn (array $cells): string => '| ' . implode(' | ', array_intersect_key($cells, $used)) . " |\n";
        return implode('', array_map($line, [$headings, $rule, ...$lines]));
    }

    /** Replaces what lies between `<!-- bench -->` and `<!-- /bench -->`. */
    public static function fill(string $path, string $text): void
    {
        $fill = static fn (array $markers): string => "$markers[1]\n$text\n$markers[2]";
        $pattern = "~(<!-- bench -->\n).*?(<!-- /bench -->)~s";
        $page = preg_replace_callback($pattern, $fill, file_get_contents($path), count: $found);
        if ($found !== 1) {
            throw new InvalidArgumentException("$path needs one pair of bench markers");
        }
        file_put_contents($path, $page);
    }
}
