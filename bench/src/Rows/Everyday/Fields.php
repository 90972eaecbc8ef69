<?php

declare(strict_types=1);

namespace Ds\Bench\Rows\Everyday;

use Closure;
use Ds\Bench\Checksum;
use Ds\Bench\Row;
use Ds\Bench\Side;

use function Ds\field;

/** Verbs that take the name of a field. Each has a floor against plain PHP, and a second row for one against Laravel. */
final class Fields
{
    private const PLAIN_FLOOR = 1.0;
    private const LARAVEL_FLOOR = 5.0;

    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        foreach ([self::where(), self::pluck(), self::orderedBy(), self::groupBy()] as $row) {
            yield $row;
            yield new Row(
                str_replace('job/', 'field/', $row->name),
                self::LARAVEL_FLOOR,
                $row->sides['ours']->job,
                against: $row->sides[Side::LARAVEL_LABEL],
            );
        }
    }

    private static function where(): Row
    {
        return self::row('where', static fn (object $rows): object => $rows->where('status', 'paid'), [
            'foreach' => static function (array $rows): array {
                $paid = [];
                foreach ($rows as $row) {
                    if ($row['status'] === 'paid') {
                        $paid[] = $row;
                    }
                }
                return $paid;
            },
            'for' => static function (array $rows): array {
                $paid = [];
                for ($i = 0, $n = \count($rows); $i < $n; ++$i) {
                    if ($rows[$i]['status'] === 'paid') {
                        $paid[] = $rows[$i];
                    }
                }
                return $paid;
            },
        ]);
    }

    private static function pluck(): Row
    {
        return self::row('pluck', static fn (object $rows): object => $rows->pluck('price'), [
            'array_column' => static fn (array $rows): array => array_column($rows, 'price'),
            'for' => static function (array $rows): array {
                $prices = [];
                for ($i = 0, $n = \count($rows); $i < $n; ++$i) {
                    $prices[] = $rows[$i]['price'];
                }
                return $prices;
            },
        ]);
    }

    private static function orderedBy(): Row
    {
        return self::row(
            'orderedBy',
            static fn (object $rows): object => $rows->orderedBy('customer', '-price'),
            [
                'array_multisort' => static function (array $rows): array {
                    $customers = array_column($rows, 'customer');
                    array_multisort($customers, array_column($rows, 'price'), SORT_DESC, array_keys($rows), $rows);
                    return $rows;
                },
            ],
            static fn (object $rows): object => $rows->sortBy([['customer', 'asc'], ['price', 'desc']]),
        );
    }

    private static function groupBy(): Row
    {
        return self::row(
            'groupBy',
            static fn (object $rows): object => $rows->groupBy(field('customer')),
            [
                'foreach' => static function (array $rows): array {
                    $groups = [];
                    foreach ($rows as $row) {
                        $groups[$row['customer']][] = $row;
                    }
                    return $groups;
                },
                'array_column' => static function (array $rows): array {
                    $groups = [];
                    foreach (array_column($rows, 'customer') as $i => $customer) {
                        $groups[$customer][] = $rows[$i];
                    }
                    return $groups;
                },
            ],
            static fn (object $rows): object => $rows->groupBy('customer'),
            Checksum::withKeys(...),
        );
    }

    /** @param array<string, Closure> $plain */
    private static function row(
        string $verb,
        Closure $chain,
        array $plain,
        ?Closure $laravel = null,
        ?Closure $answer = null,
    ): Row {
        return Contest::row("rows/$verb", self::PLAIN_FLOOR, 'order-rows', $chain, $plain, false, $laravel, $answer);
    }
}
