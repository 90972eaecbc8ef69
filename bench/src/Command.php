<?php

declare(strict_types=1);

namespace Ds\Bench;

use Ds\Bench\Report\Console;
use Ds\Bench\Report\Docs;
use Ds\Bench\Report\Figures;
use InvalidArgumentException;

/** Does what the options ask. scripts/bench passes the paths in DS_BENCH_OURS, _PEER and _RESULTS. */
final class Command
{
    public function __construct(private readonly Options $options)
    {
    }

    /** @return int the exit status */
    public function run(): int
    {
        if ($this->options->has('help')) {
            echo Options::USAGE;
            return 0;
        }
        if ($this->options->has('growth')) {
            return $this->runGrowth();
        }
        $rows = array_filter(Catalog::all(), $this->options->selects(...));
        if ($rows === []) {
            throw new InvalidArgumentException('no row matches; see --list');
        }
        if ($this->options->has('list')) {
            Console::printCatalog($rows);
            return 0;
        }
        return $this->options->has('once') ? $this->runOnce($rows) : $this->report($rows);
    }

    /** @param array<string, Row> $rows */
    private function report(array $rows): int
    {
        $saved = new SavedResults(self::environment('RESULTS'));
        $console = new Console(isNoise: $this->options->has('noise'));
        $results = [];
        $source = $this->options->has('saved')
            ? $saved->of($rows, $this->options->conditions())
            : $this->measure($rows, $saved);
        foreach ($source as $result) {
            $console->printResult($results[] = $result);
        }
        $console->printSummary($results);
        if ($this->options->has('write-docs')) {
            self::writeDocs($saved->of(Catalog::all(), Conditions::standard()));
        }
        return array_filter(array_column($results, 'failure')) === [] ? 0 : 1;
    }

    /**
     * @param array<string, Row> $rows
     * @return iterable<Result>
     */
    private function measure(array $rows, SavedResults $saved): iterable
    {
        $runner = $this->runner();
        if ($this->options->has('fresh') && $this->options->isStandard()) {
            $saved->clear();
        }
        $erase = stream_isatty(STDERR) ? "\r\e[K" : '';
        $positions = array_flip(array_keys($rows));
        foreach ($this->options->conditions() as $conditions) {
            $announce = static function (Row $row, int $round) use ($conditions, $positions, $erase): void {
                $progress = "round $round, row " . ($positions[$row->name] + 1) . '/' . count($positions);
                fwrite(STDERR, "{$erase}[{$conditions->title()}: $progress] $row->name" . ($erase === '' ? "\n" : ''));
            };
            $hasFloorSize = $conditions->size === Row::FLOOR_SIZE;
            $some = array_filter($rows, static fn (Row $row): bool => $hasFloorSize || !$row->isProcess());
            $runs = $this->options->runs($conditions);
            $results = $runner->measure($some, $conditions, $runs, $this->options->wantsExtras($conditions), $announce);
            fwrite(STDERR, $erase);
            foreach ($results as $result) {
                if ($this->options->isStandard()) {
                    $saved->add($result);
                }
                yield $result;
            }
        }
    }

    /** @param array<string, Row> $rows */
    private function runOnce(array $rows): int
    {
        if (count($rows) > 1) {
            throw new InvalidArgumentException("--once needs one row, not:\n" . implode("\n", array_keys($rows)));
        }
        $row = reset($rows);
        $side = $this->options->value('once') ?? 'ours';
        if (!isset($row->sides[$side])) {
            throw new InvalidArgumentException("$row->name has the sides " . implode(', ', array_keys($row->sides)));
        }
        $words = $this->runner()->command($row, $side, $this->options->conditions()[0]);
        $words[] = (string) ($this->options->number('repeat') ?? 1);
        $command = ltrim($this->options->value('under') . ' ' . implode(' ', array_map(escapeshellarg(...), $words)));
        fwrite(STDERR, "$command\n");
        passthru($command, $status);
        return $status;
    }

    private function runGrowth(): int
    {
        $words = [PHP_BINARY, '-n', '-d', "extension={$this->library('ours')}", dirname(__DIR__) . '/growth.php'];
        passthru(implode(' ', array_map(escapeshellarg(...), [...$words, ...$this->options->arguments])), $status);
        return $status;
    }

    private function runner(): Runner
    {
        $peer = $this->library('peer');
        return new Runner($this->options->has('noise') ? $peer : $this->library('ours'), $peer);
    }

    private function library(string $name): string
    {
        $path = $this->options->value($name) ?? self::environment(strtoupper($name));
        return is_file($path) ? realpath($path) : throw new InvalidArgumentException("no such library: $path");
    }

    private static function environment(string $name): string
    {
        return getenv("DS_BENCH_$name") ?: throw new InvalidArgumentException('start the benchmark with scripts/bench');
    }

    /** @param list<Result> $results */
    private static function writeDocs(array $results): void
    {
        if ($results === []) {
            throw new InvalidArgumentException('there are no saved results to write');
        }
        fprintf(
            STDERR,
            "Wrote %s: %d results, from %d build(s) of the extension.\n",
            implode(', ', Docs::write(dirname(__DIR__, 2), new Figures($results))),
            count($results),
            count(array_unique(array_column($results, 'build'))),
        );
    }
}
