<?php

declare(strict_types=1);

namespace Ds\Bench\Rows\Everyday;

use Ds\Bench\Checksum;
use Ds\Bench\Row;

/** Chains over rows as a database gives them. A loop that keeps no row in a variable spares the cycle collector. */
final class ArrayRows
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        yield self::filterMapSum();
        yield self::countBy();
        yield self::keyBy();
    }

    private static function filterMapSum(): Row
    {
        return Contest::row(
            'rows/filter-map-sum',
            1.0,
            'order-rows',
            static fn (object $rows): int => $rows
                ->filter(fn (array $row): bool => $row['status'] === 'paid' && $row['quantity'] > 2)
                ->map(fn (array $row): int => $row['price'] * $row['quantity'])
                ->sum(),
            [
                'foreach' => static function (array $rows): int {
                    $sum = 0;
                    foreach ($rows as $row) {
                        if ($row['status'] === 'paid' && $row['quantity'] > 2) {
                            $sum += $row['price'] * $row['quantity'];
                        }
                    }
                    return $sum;
                },
                'for' => static function (array $rows): int {
                    $sum = 0;
                    for ($i = 0, $n = \count($rows); $i < $n; ++$i) {
                        if ($rows[$i]['status'] === 'paid' && $rows[$i]['quantity'] > 2) {
                            $sum += $rows[$i]['price'] * $rows[$i]['quantity'];
                        }
                    }
                    return $sum;
                },
            ],
        );
    }

    private static function countBy(): Row
    {
        return Contest::row(
            'rows/countBy',
            1.3,
            'order-rows',
            static fn (object $rows): object => $rows->countBy(fn (array $row): int => $row['customer']),
            [
                'foreach' => static function (array $rows): array {
                    $counts = [];
                    foreach ($rows as $row) {
                        $customer = $row['customer'];
                        $counts[$customer] = ($counts[$customer] ?? 0) + 1;
                    }
                    return $counts;
                },
                'array_count_values' => static fn (array $rows): array
                    => array_count_values(array_column($rows, 'customer')),
            ],
            onPeer: false,
            answer: Checksum::withKeys(...),
        );
    }

    private static function keyBy(): Row
    {
        return Contest::row(
            'rows/keyBy',
            1.3,
            'order-rows',
            static fn (object $rows): object => $rows->keyBy(fn (array $row): int => $row['id']),
            [
                'foreach' => static function (array $rows): array {
                    $byId = [];
                    foreach ($rows as $row) {
                        $byId[$row['id']] = $row;
                    }
                    return $byId;
                },
                'array_column' => static fn (array $rows): array => array_column($rows, null, 'id'),
            ],
            onPeer: false,
            answer: Checksum::withKeys(...),
        );
    }
}
