<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Fpm;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use Ds\Bench\Settings;
use Ds\Bench\Side;
use Ds\Bench\Unavailable;
use Ds\Bench\Unit;
use Illuminate\Support\Collection;

/** What a whole request or process costs. These rows start other programs, and have no size. */
final class Processes
{
    /** ext-ds 1.4 loads in 0.84 million instructions, and we allow ourselves 3.2. */
    private const LOAD_FLOOR = 0.84 / 3.2;

    /** Enough for the JIT to have compiled what it will. */
    private const WARM_UP_REQUESTS = 300;
    private const BATCHES = 20;
    private const REQUESTS_IN_A_BATCH = 25;

    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        yield new Row(
            'process/request/50-rows',
            null,
            self::request('ds'),
            against: Side::plain(self::request('plain')),
            peer: self::request('ds'),
            laravel: static fn (int $n, Meter $meter): string => class_exists(Collection::class)
                ? self::request('laravel')($n, $meter)
                : throw new Unavailable(Collection::class),
        );
        yield new Row('process/load', self::LOAD_FLOOR, self::load(...), unit: Unit::Instructions);
    }

    /** The time from connecting to the end of the response, in the best batch. */
    private static function request(string $page): Closure
    {
        return static function (int $n, Meter $meter) use ($page): string {
            $script = dirname(__DIR__, 2) . "/pages/$page.php";
            $server = new Fpm();
            for ($i = 0; $i < self::WARM_UP_REQUESTS; ++$i) {
                $server->get($script);
            }
            $best = INF;
            for ($batch = 0; $batch < self::BATCHES; ++$batch) {
                $meter->start();
                for ($i = 0; $i < self::REQUESTS_IN_A_BATCH; ++$i) {
                    $body = $server->get($script);
                }
                $meter->stop(self::REQUESTS_IN_A_BATCH);
                $best = min($best, $meter->nanoseconds);
            }
            $meter->nanoseconds = $best;
            return $body;
        };
    }

    private static function load(int $n, Meter $meter): void
    {
        $meter->instructions = self::instructions('-d', 'extension=' . Settings::library()) - self::instructions();
    }

    /** Those of a PHP that starts and stops. Valgrind counts them, as virtual machines seldom have counters. */
    private static function instructions(string ...$arguments): int
    {
        $valgrind = ['valgrind', '--tool=cachegrind', '--cache-sim=no', '--cachegrind-out-file=/dev/null'];
        $words = [...$valgrind, PHP_BINARY, '-n', ...$arguments, '-r', ''];
        $output = (string) shell_exec(implode(' ', array_map(escapeshellarg(...), $words)) . ' 2>&1');
        return preg_match('/I\s+refs:\s+([\d,]+)/', $output, $found) === 1
            ? (int) str_replace(',', '', $found[1])
            : throw new Unavailable('valgrind');
    }
}
