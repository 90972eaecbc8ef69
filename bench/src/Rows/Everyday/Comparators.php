<?php

declare(strict_types=1);

namespace Ds\Bench\Rows\Everyday;

use Closure;
use Ds\Bench\Data;
use Ds\Bench\Fixtures\Order;
use Ds\Bench\Fixtures\PriceHeap;
use Ds\Bench\Job;
use Ds\Bench\Row;
use Ds\Bench\Side;
use Ds\Heap;

/** Sorts and a heap that take a comparator. Plain PHP sorts faster without one, so usort() is not entered. */
final class Comparators
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        yield self::sort('ints', 15.0, 'ints', fn (int $a, int $b): int => $b <=> $a, [
            'rsort' => static function (array $ints): array {
                rsort($ints);
                return $ints;
            },
        ]);
        yield self::sortRows();
        yield self::sortObjects();
        yield self::heap();
    }

    private static function sortRows(): Row
    {
        return self::sort('rows', 2.5, 'order-rows', fn (array $a, array $b): int => $a['price'] <=> $b['price'], [
            'asort' => static function (array $rows): array {
                $prices = array_column($rows, 'price');
                asort($prices);
                $sorted = [];
                foreach ($prices as $i => $price) {
                    $sorted[] = $rows[$i];
                }
                return $sorted;
            },
            'array_multisort' => static function (array $rows): array {
                array_multisort(array_column($rows, 'price'), array_keys($rows), $rows);
                return $rows;
            },
        ]);
    }

    private static function sortObjects(): Row
    {
        $compare = fn (Order $a, Order $b): int => $a->customer <=> $b->customer ?: $b->quantity <=> $a->quantity;
        return self::sort('objects', 3.0, 'orders', $compare, [
            // The positions settle ties, which would otherwise compare whole objects.
            'array_multisort' => static function (array $orders): array {
                $customers = array_column($orders, 'customer');
                array_multisort($customers, array_column($orders, 'quantity'), SORT_DESC, array_keys($orders), $orders);
                return $orders;
            },
        ]);
    }

    /** @param array<string, Closure> $plain */
    private static function sort(string $name, float $floor, string $kind, Closure $compare, array $plain): Row
    {
        return Contest::row(
            "$name/sort",
            $floor,
            $kind,
            static fn (object $values): object => $values->sorted($compare),
            $plain,
            laravel: static fn (object $values): object => $values->sort($compare),
        );
    }

    private static function heap(): Row
    {
        $input = static fn (int $n): array => Data::of('order-rows', $n);
        $ours = static function (array $rows): array {
            $heap = new Heap([], fn (array $a, array $b): int => $a['price'] <=> $b['price']);
            foreach ($rows as $row) {
                $heap->push($row);
            }
            $prices = [];
            while (!$heap->isEmpty()) {
                $prices[] = $heap->pop()['price'];
            }
            return $prices;
        };
        $spl = static function (array $rows): array {
            $heap = new PriceHeap();
            foreach ($rows as $row) {
                $heap->insert($row);
            }
            $prices = [];
            while (!$heap->isEmpty()) {
                $prices[] = $heap->extract()['price'];
            }
            return $prices;
        };
        $plain = ['SplHeap' => Side::plain(Job::call($input, $spl))];
        return new Row('job/rows/heap', 3.0, Job::call($input, $ours), against: $plain);
    }
}
