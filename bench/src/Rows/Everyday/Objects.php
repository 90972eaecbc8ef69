<?php

declare(strict_types=1);

namespace Ds\Bench\Rows\Everyday;

use Ds\Bench\Checksum;
use Ds\Bench\Fixtures\Order;
use Ds\Bench\Fixtures\Status;
use Ds\Bench\Row;

/** Chains over entities. */
final class Objects
{
    private const FLOOR = 1.2;

    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        yield self::filter();
        yield self::map();
        yield self::groupBy();
    }

    private static function filter(): Row
    {
        return Contest::row(
            'objects/filter',
            self::FLOOR,
            'orders',
            static fn (object $orders): object
                => $orders->filter(fn (Order $order): bool => $order->status === Status::Paid),
            [
                'foreach' => static function (array $orders): array {
                    $paid = [];
                    foreach ($orders as $order) {
                        if ($order->status === Status::Paid) {
                            $paid[] = $order;
                        }
                    }
                    return $paid;
                },
                'for' => static function (array $orders): array {
                    $paid = [];
                    for ($i = 0, $n = \count($orders); $i < $n; ++$i) {
                        if ($orders[$i]->status === Status::Paid) {
                            $paid[] = $orders[$i];
                        }
                    }
                    return $paid;
                },
            ],
        );
    }

    private static function map(): Row
    {
        return Contest::row(
            'objects/map',
            self::FLOOR,
            'orders',
            static fn (object $orders): object => $orders->map(fn (Order $order): int => $order->price()),
            [
                'foreach' => static function (array $orders): array {
                    $prices = [];
                    foreach ($orders as $order) {
                        $prices[] = $order->price();
                    }
                    return $prices;
                },
                'array_map' => static fn (array $orders): array
                    => array_map(fn (Order $order): int => $order->price(), $orders),
            ],
        );
    }

    private static function groupBy(): Row
    {
        return Contest::row(
            'objects/groupBy',
            self::FLOOR,
            'orders',
            static fn (object $orders): object => $orders->groupBy(fn (Order $order): int => $order->customer),
            [
                'foreach' => static function (array $orders): array {
                    $groups = [];
                    foreach ($orders as $order) {
                        $groups[$order->customer][] = $order;
                    }
                    return $groups;
                },
                'array_column' => static function (array $orders): array {
                    $groups = [];
                    foreach (array_column($orders, 'customer') as $i => $customer) {
                        $groups[$customer][] = $orders[$i];
                    }
                    return $groups;
                },
            ],
            onPeer: false,
            answer: Checksum::withKeys(...),
        );
    }
}
