<?php

declare(strict_types=1);

namespace Ds\Bench;

/** Starts a fresh PHP process for each sample. */
final class Runner
{
    private const CPU_SECONDS = 60;

    /** Above the size of the floors, a row that took this long is not run again unless --runs says so. */
    private const SLOW_ROW_NANOSECONDS = 1_500_000_000;

    private readonly string $build;

    public function __construct(private readonly string $ours, private readonly string $peer)
    {
        $this->build = hash_file('xxh32', $ours);
    }

    /** The sides take turns, so that a slow spell of the machine falls on all of them. */
    public function measure(Row $row, int $size, ?int $runs, bool $withExtras): Result
    {
        if ($row->quadratic === Row::LIMITED && $size > Row::FLOOR_SIZE) {
            return new Result($row, $size, skipped: $row->quadratic, build: $this->build);
        }
        $isLarge = $size > Row::FLOOR_SIZE;
        $deadline = $runs === null && $isLarge ? hrtime(true) + self::SLOW_ROW_NANOSECONDS : PHP_INT_MAX;
        $runs = $row->isMemory ? 1 : $runs ?? ($isLarge ? 2 : 3);
        $samples = [];
        for ($run = 0; $run < $runs && hrtime(true) < $deadline; ++$run) {
            foreach (self::turns($row, $run, $withExtras) as $side) {
                $samples[$side][] = $sample = $this->sample($row, $side, $size);
                if ($sample->cost === null) {
                    break 2;
                }
            }
        }
        return Result::fromSamples($row, $size, $samples, $this->build);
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
        $worker = dirname(__DIR__) . '/worker.php';
        return [PHP_BINARY, '-n', ...$extension, ...$settings, $worker, $row->name, $side, (string) $size];
    }

    /**
     * Arrays and SPL are there for orientation, and a quadratic baseline takes seconds: they run once.
     *
     * @return list<string>
     */
    private static function turns(Row $row, int $run, bool $withExtras): array
    {
        return match (true) {
            $run === 0 && $withExtras => array_keys($row->sides),
            $run > 0 && $row->quadratic === Row::LIMITED => ['ours'],
            $run % 2 === 1 => ['baseline', 'ours'],
            default => ['ours', 'baseline'],
        };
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
            return new Sample(...$fields);
        }
        return new Sample(failure: "status $status. " . explode("\n", $output)[0]);
    }
}
