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

    private const RETRIES = 40;

    private readonly string $build;
    private readonly Pace $pace;

    public function __construct(private readonly string $ours, private readonly string $peer)
    {
        $this->build = hash_file('xxh32', $ours);
        $this->pace = new Pace();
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
    public function measure(array $rows, int $size, ?int $runs, bool $withExtras, Closure $announce): array
    {
        $isLarge = $size > Row::FLOOR_SIZE;
        $patience = $runs === null && $isLarge ? self::SLOW_ROW_NANOSECONDS : PHP_INT_MAX;
        $retries = $runs === null && !$isLarge ? self::RETRIES : 0;
        $runs ??= $isLarge ? 3 : 4;
        $trials = array_map(static fn (Row $row): Trial => new Trial($row, $size, $patience), $rows);
        for ($round = 1; $round <= $runs + $retries; ++$round) {
            foreach ($trials as $trial) {
                $sides = $round <= $runs ? $trial->turns($withExtras) : $trial->disturbed($this->pace);
                if ($sides !== []) {
                    $announce($trial->row, $round);
                    $trial->run($sides, $this->sample(...));
                }
            }
        }
        return array_map(fn (Trial $trial): Result => $trial->result($this->build), $trials);
    }

    /** @return list<string> */
    public function command(Row $row, string $side, int $size): array
    {
        $extension = match ($row->sides[$side]->build) {
            Build::Ours => ['-d', "extension=$this->ours"],
            Build::Peer => ['-d', "extension=$this->peer"],
            Build::None => [],
        };
        $settings = ['-d', 'memory_limit=4G', '-d', 'error_reporting=' . (E_ALL & ~E_DEPRECATED)];
        if (is_file(ini_get('extension_dir') . '/opcache.so')) {
            array_push($settings, '-d', 'zend_extension=opcache');
        }
        foreach (['enable_cli=1', 'file_update_protection=0', 'jit=tracing', 'jit_buffer_size=32M'] as $setting) {
            array_push($settings, '-d', "opcache.$setting");
        }
        $worker = dirname(__DIR__) . '/worker.php';
        return [PHP_BINARY, '-n', ...$extension, ...$settings, $worker, $row->name, $side, (string) $size];
    }

    private function sample(Row $row, string $side, int $size): Sample
    {
        $command = $this->command($row, $side, $size);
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
