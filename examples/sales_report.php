<?php

/** Streams a CSV of orders into a report. Memory grows with the customers, products and days, not the orders. */

declare(strict_types=1);

namespace SalesReport;

use Ds\Lazy;
use Ds\Map;
use Ds\Pair;
use Ds\Vector;

use function Ds\field;

foreach (['BadInput', 'Csv', 'Dates', 'Numbers', 'Options', 'Source', 'TextFile'] as $class) {
    require __DIR__ . "/sales_report/$class.php";
}

const CUSTOMERS_SHOWN = 10;
const PRODUCTS_SHOWN = 5;
const AVERAGES_SHOWN = 5;
const DAYS_AVERAGED = 7;

/** @param Map<string, int|float> $cents by label */
function print_table(string $title, Map $cents): void
{
    echo "\n$title\n";
    $cents->each(fn (string $label, int|float $amount): int => printf("%14s  %s\n", money($amount), $label));
}

function money(int|float $cents): string
{
    return number_format($cents / 100, 2);
}

/**
 * @param Map<string, int> $revenue by customer id
 * @param Vector<array{id: string, name: string}> $customers
 * @return Map<string, int> by label, largest first
 */
function best_customers(Map $revenue, Vector $customers): Map
{
    // Joining the totals, not the orders, looks each customer up once.
    $joined = $revenue->pairs()->joinOn($customers, field('key'), field('id'), keepUnmatched: true);
    $unknown = $joined->where('value', null)->pluck('key.key');
    if ($customers->isNotEmpty() && $unknown->isNotEmpty()) {
        warn("{$unknown->count()} of the customer ids have no name, such as \"{$unknown->first()}\"");
    }

    $ranked = $joined->orderedBy('-key.value', 'key.key');
    $best = $ranked->take(CUSTOMERS_SHOWN)->mapWithKeys(function (Pair $match): array {
        [[$id, $cents], $customer] = $match;
        return [($customer === null ? "customer $id" : "{$customer['name']} ($id)") => $cents];
    });
    $rest = $ranked->drop(CUSTOMERS_SHOWN);
    return $rest->isEmpty() ? $best : $best->append("{$rest->count()} more", $rest->sumBy(field('key.value')));
}

/**
 * @param Map<int, int> $revenue by day
 * @return Map<string, float> by the last day of each window. A day without orders counts as zero.
 */
function moving_averages(Map $revenue, int $width): Map
{
    $last = $revenue->keys()->max();
    $first = max($revenue->keys()->min(), $last - $width - AVERAGES_SHOWN + 2);
    return Vector::range($first, $last)
        ->sliding($width)
        ->keyBy(fn (Vector $days): string => Dates::format($days->last()))
        ->mapValues(fn (Vector $days): float => $days->averageBy(fn (int $day): int => $revenue->get($day, 0)));
}

/**
 * @param Lazy<array{day: int, customer: string, product: string, cents: int}> $orders
 * @param Vector<array{id: string, name: string}> $customers
 */
function print_report(Lazy $orders, Vector $customers): void
{
    // Standard input can be read only once, so one pass fills all three tables.
    [$count, $byCustomer, $byProduct, $byDay] = [0, new Map(), new Map(), new Map()];
    foreach ($orders as $order) {
        $count++;
        $byCustomer->increment($order['customer'], $order['cents']);
        $byProduct->increment($order['product'], $order['cents']);
        $byDay->increment($order['day'], $order['cents']);
    }
    if ($count === 0) {
        echo "No orders.\n";
        return;
    }

    [$first, $last] = [$byDay->keys()->min(), $byDay->keys()->max()];
    $period = Dates::format($first) . ' to ' . Dates::format($last);
    printf("%d %s worth %s, from %s\n", $count, $count === 1 ? 'order' : 'orders', money($byDay->sum()), $period);
    print_table('Revenue by customer', best_customers($byCustomer, $customers));
    // Equal amounts stay in the order of their names.
    print_table('Top products', $byProduct->ksortedBy(flags: SORT_STRING)->top(PRODUCTS_SHOWN));
    $width = min(DAYS_AVERAGED, $last - $first + 1);
    print_table("Daily revenue, $width-day moving average", moving_averages($byDay, $width));
}

function warn(string $message): void
{
    fwrite(STDERR, "sales_report: $message\n");
}

/** @param list<string> $arguments */
function main(array $arguments): int
{
    if (array_intersect($arguments, ['-h', '--help'])) {
        echo Options::USAGE;
        return 0;
    }
    try {
        $source = new Source(Options::parse($arguments), warn(...));
        print_report($source->orders(), $source->customers());
        return 0;
    } catch (BadInput $error) {
        warn($error->getMessage());
        return 2;
    }
}

exit(main(array_slice($argv, 1)));
