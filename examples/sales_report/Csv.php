<?php

declare(strict_types=1);

namespace SalesReport;

use Closure;
use Generator;

/** The rows under a header. Unlike fgetcsv(), it refuses a broken quote instead of reading on into the next rows. */
final class Csv
{
    private const DELIMITERS = [',', ';', "\t", '|'];
    private const LAST_HEADER_LINE = 50;

    /**
     * @param array<string, string> $columns for each, a pattern for its heading in lower case without punctuation
     * @param Closure(string): void $warn
     */
    public function __construct(
        private readonly TextFile $file,
        private readonly array $columns,
        private readonly Closure $warn,
    ) {
    }

    /** @return Generator<int, array<string, string>> by line number, without the blank ones */
    public function rows(): Generator
    {
        $lines = $this->file->lines();
        [$delimiter, $headings] = $this->findHeader($lines);
        $positions = array_map(fn (array $found): int => $found[0], $this->positionsIn($headings));
        $named = array_key_last(array_filter($headings, strlen(...))) + 1;

        for ($lines->next(); $lines->valid(); $lines->next()) {
            $number = $lines->key();
            $cells = $this->record($lines, $delimiter);
            if (implode($cells) === '') {
                continue;
            }
            // An unquoted delimiter, or a lost one, moves values into the wrong columns.
            if (count($cells) !== count($headings) || implode(array_slice($cells, $named)) !== '') {
                $expected = count($cells) === count($headings) ? $named : count($headings);
                $problem = "expected $expected cells, as in the header, but found " . count($cells);
                throw BadInput::at($this->file->path, $number, $problem);
            }
            yield $number => array_map(fn (int $position): string => $cells[$position], $positions);
        }
    }

    /**
     * @param Generator<int, string> $lines left at the header
     * @return array{string, list<string>} the delimiter and the headings
     */
    private function findHeader(Generator $lines): array
    {
        [$closest, $skipped] = [[], []];
        for (; $lines->valid() && $lines->key() <= self::LAST_HEADER_LINE; $lines->next()) {
            foreach (self::DELIMITERS as $delimiter) {
                $headings = self::cells($lines->current(), $delimiter) ?? [];
                $found = $this->positionsIn($headings);
                if (count($found) === count($this->columns)) {
                    $this->refuseRepeats($found, $lines->key());
                    foreach ($skipped as $number) {
                        ($this->warn)("{$this->file->path}:$number: skipped, as it is above the header");
                    }
                    return [$delimiter, $headings];
                }
                $closest = count($found) > count($closest) ? $found : $closest;
            }
            if (trim($lines->current(), ' "' . implode(self::DELIMITERS)) !== '') {
                $skipped[] = $lines->key();
            }
        }
        $missing = implode(', ', array_keys(array_diff_key($this->columns, $closest)));
        throw new BadInput("{$this->file->path} needs a header with these columns: $missing");
    }

    /**
     * @param list<string> $headings
     * @return array<string, non-empty-list<int>> for each column that is there
     */
    private function positionsIn(array $headings): array
    {
        $names = preg_replace('/[^\pL\d]/u', '', array_map(strtolower(...), $headings));
        $positions = fn (string $pattern): array => array_keys(preg_grep("/^(?:$pattern)$/", $names));
        return array_filter(array_map($positions, $this->columns));
    }

    /** @param array<string, non-empty-list<int>> $found */
    private function refuseRepeats(array $found, int $number): void
    {
        foreach ($found as $column => $positions) {
            if (count($positions) > 1) {
                throw BadInput::at($this->file->path, $number, "more than one column could be the $column; rename one");
            }
        }
    }

    /**
     * @param Generator<int, string> $lines left at the record's last line, since a quoted cell may span several
     * @return list<string>
     */
    private function record(Generator $lines, string $delimiter): array
    {
        [$number, $text] = [$lines->key(), $lines->current()];
        while (($cells = self::cells($text, $delimiter)) === null) {
            // Only a line with a quote can close the cell.
            do {
                $lines->next();
                if (!$lines->valid() || strlen($text) > TextFile::LONGEST_LINE) {
                    throw BadInput::at($this->file->path, $number, 'a quote is not closed at the end of its cell');
                }
                $text .= "\n" . $lines->current();
            } while (!str_contains($lines->current(), '"'));
        }
        return $cells;
    }

    /** @return ?list<string> with single spaces and none at the ends, or null if a quoted cell does not end */
    private static function cells(string $text, string $delimiter): ?array
    {
        if (str_contains($text, '"')) {
            $end = preg_quote($delimiter);
            $cell = "/\\G *+(?|\"((?:[^\"]++|\"\")*+)\" *+|(?!\")([^$end\\n]*+))$end/";
            preg_match_all($cell, $text . $delimiter, $matches);
            if (implode($matches[0]) !== $text . $delimiter) {
                return null;
            }
            $cells = str_replace('""', '"', $matches[1]);
        } else {
            $cells = explode($delimiter, $text);
        }
        return array_map(trim(...), preg_replace('/[\s\x{200B}]+/u', ' ', $cells));
    }
}
