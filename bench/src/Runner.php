<?php

declare(strict_types=1);

namespace Ds\Bench;

use Closure;

/** Starts a fresh PHP process for each sample. */
final class Runner
{
    private const CPU_SECONDS = 60;

    /** Above the size of the floors, a row that has taken this long is not run again unless --runs says so. */
    private const SLOW_ROW_NANOSECONDS = 3_000_000_000;

    private const RUNS = 3;
    private const RETRIES = 10;

    /** Retries may take this share of the time that the rounds before them took. */
    private const RETRY_SHARE = 0.15;

    private readonly string $build;
    private Pace $pace;

    public function __construct(private readonly string $ours, private readonly string $peer)
    {
        $this->build = hash_file('xxh32', $ours);
    }

    /**
     * Each round takes one sample of every side of every row. A slow spell of the machine lasts for seconds,
     * so it spoils a sample or two of many rows rather than all of one. Further rounds then take only the
     * sides whose samples were all disturbed.
     *
     * @param array<string, Row> $rows
     * @param Closure(Row, int): void $announce gets the row and the round, from 1
     * @return array<string, Result>
     */
    public function measure(array $rows, Conditions $conditions, ?int $runs, bool $withExtras, Closure $announce): array
    {
        // The pace of one mode says nothing about the other's.
        $this->pace = new Pace();
        $isLarge = $conditions->size > Row::FLOOR_SIZE;
        $patience = $runs === null && $isLarge ? self::SLOW_ROW_NANOSECONDS : PHP_INT_MAX;
        $retries = $runs === null && !$isLarge ? self::RETRIES : 0;
        $trials = array_map(static fn (Row $row): Trial => new Trial($row, $conditions, $patience), $rows);
        $run = function (Trial $trial, array $sides, int $round) use ($announce): void {
            if ($sides !== []) {
                $announce($trial->row, $round);
                $trial->run($sides, $this->sample(...));
            }
        };

        $start = hrtime(true);
        for ($round = 1; $round <= ($runs ?? self::RUNS); ++$round) {
            foreach ($trials as $trial) {
                $run($trial, $trial->turns($withExtras), $round);
            }
        }
        $deadline = hrtime(true) + self::RETRY_SHARE * (hrtime(true) - $start);
        for (; $retries > 0; --$retries, ++$round) {
            foreach ($trials as $trial) {
                $run($trial, hrtime(true) < $deadline ? $trial->disturbed($this->pace, $withExtras) : [], $round);
            }
        }
        return array_map(fn (Trial $trial): Result => $trial->result($this->build), $trials);
    }

    /** @return list<string> */
    public function command(Row $row, string $side, Conditions $conditions): array
    {
        $library = match ($row->sides[$side]->build) {
            Build::Ours => $this->ours,
            Build::Peer => $this->peer,
            Build::None => null,
        };
        $worker = [dirname(__DIR__) . '/worker.php', $row->name, $side, (string) $conditions->size];
        return [PHP_BINARY, '-n', ...Settings::of($library, $conditions->hasJit), ...$worker];
    }

    private function sample(Row $row, string $side, Conditions $conditions): Sample
    {
        $command = $this->command($row, $side, $conditions);
        array_splice($command, 1, 0, ['-d', 'max_execution_time=' . self::CPU_SECONDS]);
        $process = proc_open($command, [1 => ['pipe', 'w'], 2 => ['redirect', 1]], $pipes);
        $output = trim(stream_get_contents($pipes[1]));
        $status = proc_close($process);
        $fields = json_decode($output, true);
        if ($status === 0 && is_array($fields)) {
            $this->pace->note($sample = new Sample(...$fields));
            return $sample;
        }
        return new Sample(failure: "status $status. " . explode("\n", $output)[0]);
    }
}
