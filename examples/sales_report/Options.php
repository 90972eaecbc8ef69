<?php

declare(strict_types=1);

namespace SalesReport;

/** The command line. */
final class Options
{
    public const USAGE = <<<'TEXT'
        Usage: scripts/php examples/sales_report.php [OPTION]... [ORDERS [CUSTOMERS]]

        Prints revenue by customer, the top products and a moving average. With no files, it reads a sample.

          ORDERS     a CSV file with the columns date, customer, product, quantity and price (of one unit)
          CUSTOMERS  a CSV file with the columns id and name

        `-` is standard input. Other columns are ignored. Each order is rounded to two decimal places.
        A row that cannot be read stops the report. These settle what a file leaves in doubt:

          --dates=dmy|mdy        whether 03/02/2026 is in February or March
          --decimal=point|comma  the decimal mark, for numbers such as 1,250
          --encoding=NAME        for files that are not Unicode, such as Windows-1252

        TEXT;

    private function __construct(
        public readonly string $orders,
        public readonly ?string $customers,
        public readonly ?string $dates = null,
        public readonly ?string $decimal = null,
        public readonly ?string $encoding = null,
    ) {
    }

    /** @param list<string> $arguments */
    public static function parse(array $arguments): self
    {
        [$paths, $settings] = [[], []];
        foreach ($arguments as $argument) {
            if (preg_match('/^--(?|(dates)=(dmy|mdy)|(decimal)=(point|comma)|(encoding)=([\w-]+))$/', $argument, $m)) {
                $settings[$m[1]] = $m[2];
            } elseif ($argument !== '-' && str_starts_with($argument, '-')) {
                throw new BadInput("cannot use the option $argument; see --help");
            } else {
                $paths[] = $argument;
            }
        }
        if (count($paths) > 2 || $paths === ['-', '-']) {
            throw new BadInput('give one file of orders, and at most one other of customers; see --help');
        }
        $paths = $paths ?: [__DIR__ . '/orders.csv', __DIR__ . '/customers.csv'];
        return new self($paths[0], $paths[1] ?? null, ...$settings);
    }
}
