<?php

declare(strict_types=1);

namespace Ds\Bench\Rows\Everyday;

use Ds\Bench\Data;
use Ds\Bench\Job;
use Ds\Bench\Row;
use Ds\Bench\Side;
use Ds\Vector;

use function Ds\field;

/** What a report asks for: the greatest few and the median, which arrays get by sorting, and a join. */
final class Summaries
{
    private const FLOOR_AGAINST_SORTING = 10.0;

    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        yield self::top();
        yield self::median();
        yield self::join();
    }

    private static function top(): Row
    {
        return Contest::row(
            'ints/top',
            self::FLOOR_AGAINST_SORTING,
            'ints',
            static fn (object $ints): object => $ints->top(10),
            [
                'rsort' => static function (array $ints): array {
                    rsort($ints);
                    return array_slice($ints, 0, 10);
                },
            ],
            onPeer: false,
            laravel: static fn (object $ints): object => $ints->sortDesc()->take(10),
        );
    }

    private static function median(): Row
    {
        return Contest::row(
            'ints/median',
            self::FLOOR_AGAINST_SORTING,
            'ints',
            static fn (object $ints): float => $ints->median(),
            [
                'sort' => static function (array $ints): float {
                    sort($ints);
                    return ($ints[intdiv(\count($ints) - 1, 2)] + $ints[intdiv(\count($ints), 2)]) / 2;
                },
            ],
            onPeer: false,
        );
    }

    /** It has no floor: its promise is to be linear, which `--growth` checks. */
    private static function join(): Row
    {
        $orders = static fn (int $n): array => Data::of('order-rows', $n);
        $customers = array_map(static fn (int $id): array => ['id' => $id], range(1000, 1999));
        $ours = Job::call(
            static fn (int $n): object => new Vector($orders($n)),
            static fn (Vector $rows): object => $rows->joinOn($customers, field('customer'), field('id')),
            static fn (Vector $pairs): object => $pairs->map(static fn (object $pair): array => $pair->toArray()),
        );
        $plain = Job::call($orders, static function (array $rows) use ($customers): array {
            $byId = array_column($customers, null, 'id');
            $pairs = [];
            foreach ($rows as $row) {
                $pairs[] = [$row, $byId[$row['customer']]];
            }
            return $pairs;
        });
        return new Row('job/rows/joinOn', null, $ours, against: ['foreach' => Side::plain($plain)]);
    }
}
