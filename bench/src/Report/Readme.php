<?php

declare(strict_types=1);

namespace Ds\Bench\Report;

use Ds\Bench\Conditions;
use Ds\Bench\Headlines;
use Ds\Bench\Result;
use Ds\Bench\Side;

/** The README's few figures, with the worst row among them. */
final class Readme
{
    private const RIVALS = [Side::PLAIN_LABEL, Side::PEER_LABEL];
    private const ROWS = [
        'job/ints/filter-map-sum',
        'job/rows/sort',
        'process/request/50-rows',
        'syntax/Vector/foreach/ints',
        'memory/Vector/ints',
    ];

    public static function figures(Figures $figures): string
    {
        $all = $figures->under(Conditions::main());
        $jobs = array_filter($all, static fn (Result $result): bool => $result->row->group() === 'job');
        $lines = [self::meanLine($jobs)];
        foreach (array_filter(array_map($figures->of(...), self::ROWS)) as $result) {
            $lines[] = self::line(Headlines::TITLES[$result->row->name], $result);
        }
        foreach (array_filter(['The worst everyday job' => $jobs, 'The worst row of all' => $all]) as $title => $some) {
            usort($some, static fn (Result $a, Result $b): int => self::lowestRatio($a) <=> self::lowestRatio($b));
            $lines[] = self::line("$title, `{$some[0]->row->name}`", $some[0]);
        }
        return "At 100,000 entries, with opcache and the JIT on:\n\n"
            . Markdown::table(['Work', 'Plain PHP', 'ext-ds'], $lines);
    }

    /**
     * @param array<Result> $jobs
     * @return list<string>
     */
    private static function meanLine(array $jobs): array
    {
        $onPeer = array_filter(array_map(static fn (Result $job): ?float => $job->against(Side::PEER_LABEL), $jobs));
        return [
            sprintf('%d everyday jobs, of which ext-ds can do %d: geometric mean', count($jobs), count($onPeer)),
            Format::ratio(Mean::geometric($jobs)),
            Format::ratio(Mean::ofRatios($onPeer)),
        ];
    }

    /** @return list<string> */
    private static function line(string $title, Result $result): array
    {
        return [$title, ...array_map(Format::ratio(...), array_map($result->against(...), self::RIVALS))];
    }

    private static function lowestRatio(Result $result): float
    {
        return min([INF, ...array_filter(array_map($result->against(...), self::RIVALS))]);
    }
}
