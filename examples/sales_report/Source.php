<?php

declare(strict_types=1);

namespace SalesReport;

use Closure;
use Ds\Lazy;
use Ds\LazyMap;
use Ds\Vector;

use function Ds\field;

/** The orders and customers in the files that the command line names. */
final class Source
{
    private const ORDER_COLUMNS = [
        'date' => '(?:order)?date',
        'customer' => 'customer(?:id)?',
        'product' => 'product(?:name)?',
        'quantity' => 'quantity|qty',
        'price' => '(?:unit)?price',
    ];
    private const CUSTOMER_COLUMNS = ['id' => '(?:customer)?id', 'name' => '(?:customer)?name'];
    /** Past this, a float no longer rounds to the right cent. */
    private const MOST_CENTS = 1e13;

    /** @param Closure(string): void $warn */
    public function __construct(private readonly Options $options, private readonly Closure $warn)
    {
    }

    /** @return Lazy<array{day: int, customer: string, product: string, cents: int}> */
    public function orders(): Lazy
    {
        [$dates, $numbers] = [new Dates($this->options->dates), new Numbers($this->options->decimal)];
        return $this->read($this->options->orders, self::ORDER_COLUMNS, fn (array $row): array => [
            'day' => $dates->parse($row['date']),
            'customer' => $row['customer'],
            'product' => $row['product'],
            'cents' => self::cents($numbers->parse($row['price']) * $numbers->parse($row['quantity'])),
        ])->values();
    }

    /** @return Vector<array{id: string, name: string}> */
    public function customers(): Vector
    {
        $path = $this->options->customers;
        if ($path === null) {
            return new Vector();
        }
        $customers = $this->read($path, self::CUSTOMER_COLUMNS, fn (array $row): array => $row)->mutable();
        // A join would count such a customer's orders twice.
        foreach ($customers->duplicates(field('id')) as $line => $customer) {
            throw BadInput::at($path, $line, "the id \"{$customer['id']}\" is on an earlier line too");
        }
        return $customers->values();
    }

    /**
     * @template T
     * @param array<string, string> $columns
     * @param Closure(array<string, string>): T $convert
     * @return LazyMap<int, T> by line number
     */
    private function read(string $path, array $columns, Closure $convert): LazyMap
    {
        $csv = new Csv(new TextFile($path, $this->options->encoding), $columns, $this->warn);
        return (new LazyMap($csv->rows(...)))->map(function (int $line, array $row) use ($path, $convert): mixed {
            try {
                $empty = array_search('', $row, true);
                return $empty === false ? $convert($row) : throw new BadInput("the $empty is empty");
            } catch (BadInput $error) {
                throw BadInput::at($path, $line, $error->getMessage());
            }
        });
    }

    private static function cents(float $amount): int
    {
        // The first rounding removes binary error: 1.005 * 100 is 100.49999999999999.
        $cents = round(round($amount * 100, 4));
        return abs($cents) < self::MOST_CENTS ? (int) $cents : throw new BadInput('the amount is too large');
    }
}
