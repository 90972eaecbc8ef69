<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Build;
use Ds\Bench\Data;
use Ds\Bench\Job;
use Ds\Bench\Row;
use Ds\Bench\Side;
use Ds\Vector;

/** That no kind of callback, and no verb, is slower natively than by calls. */
final class Forms
{
    private const FLOOR = 1.0;

    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        $input = static fn (string $setting): Closure => static function (int $n) use ($setting): Vector {
            ini_set('ds.native_callbacks', $setting);
            return new Vector(Data::of('order-rows', $n));
        };
        foreach (self::chains() as $name => $chain) {
            $called = new Side('calls', Build::Ours, Job::call($input('0'), $chain));
            yield new Row("native/$name", self::FLOOR, Job::call($input('1'), $chain), against: $called);
        }
    }

    /** @return iterable<string, Closure(Vector): mixed> */
    private static function chains(): iterable
    {
        $callbacks = [
            'array-literal' => fn (array $row): array => ['id' => $row['id'], 'half' => $row['price'] / 2],
            'concatenation' => fn (array $row): string => $row['status'] . ' #' . $row['id'],
            'function' => fn (array $row): string => strtoupper($row['status']),
            'match' => fn (array $row): int => match ($row['status']) {
                'open' => 0,
                'paid', 'shipped' => $row['price'],
            },
        ];
        foreach ($callbacks as $name => $callback) {
            yield "map/$name" => static fn (Vector $rows): object => $rows->map($callback);
        }
        yield 'reduce/conditional' => static fn (Vector $rows): int
            => $rows->reduce(fn (int $sum, array $row): int => $row['quantity'] > 2 ? $sum + $row['price'] : $sum, 0);
        yield 'scan' => static fn (Vector $rows): object
            => $rows->scan(fn (int $sum, array $row): int => $sum + $row['price'], 0);
        yield 'flatMap' => static fn (Vector $rows): object
            => $rows->flatMap(fn (array $row): array => [$row['id'], $row['customer']]);
        yield 'mapWithKeys' => static fn (Vector $rows): object
            => $rows->mapWithKeys(fn (array $row): array => [$row['id'] => $row['price']]);
        yield 'chunkWhile' => static fn (Vector $rows): object
            => $rows->chunkWhile(fn (array $a, array $b): bool => $a['id'] >> 10 === $b['id'] >> 10);
    }
}
