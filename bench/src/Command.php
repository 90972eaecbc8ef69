<?php

declare(strict_types=1);

namespace Ds\Bench;

use Ds\Bench\Report\Chart;
use Ds\Bench\Report\Console;
use Ds\Bench\Report\Docs;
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
        $rows = array_filter(Catalog::rows(), $this->options->selects(...));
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
            ? $saved->of($rows, $this->options->sizes())
            : $this->measure($rows, $saved);
        foreach ($source as $result) {
            $console->printResult($results[] = $result);
        }
        $console->printSummary($results);
        if ($this->options->has('write-docs')) {
            self::writeDocs($saved->of(Catalog::rows(), Docs::SIZES));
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
        $sizes = $this->options->sizes();
        $runs = $this->options->number('runs');
        if ($this->options->has('fresh')) {
            $saved->clear();
        }
        $erase = stream_isatty(STDERR) ? "\r\e[K" : '';
        $positions = array_flip(array_keys($rows));
        foreach ($sizes as $size) {
            $announce = static function (Row $row, int $round) use ($size, $positions, $erase): void {
                $progress = "round $round, row " . ($positions[$row->name] + 1) . '/' . count($positions);
                fwrite(STDERR, "{$erase}[$progress] $row->name at $size" . ($erase === '' ? "\n" : ''));
            };
            $results = $runner->measure($rows, $size, $runs, !$this->options->has('no-extras'), $announce);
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
        $words = $this->runner()->command($row, $side, $this->options->sizes()[0]);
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
        $page = dirname(__DIR__, 2) . '/docs/performance';
        file_put_contents("$page.md", Docs::rewrite(file_get_contents("$page.md"), $results));
        file_put_contents("$page.svg", Chart::draw($results));
        fprintf(
            STDERR,
            "Wrote docs/performance.md and .svg: %d of %d results, from %d build(s) of the extension.\n",
            count($results),
            count(Catalog::rows()) * count(Docs::SIZES),
            count(array_unique(array_column($results, 'build'))),
        );
    }
}
