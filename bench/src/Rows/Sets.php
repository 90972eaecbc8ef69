<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Data;
use Ds\Bench\Job;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use Ds\Set;
use SplObjectStorage;

/** Set's add, contains and algebra. Half of the lookups hit, and the operands overlap by half. */
final class Sets
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        foreach (Maps::KINDS as $kind) {
            $isObjects = $kind === 'objects';
            $plain = $isObjects ? 'spl' : 'array';
            $set = static fn (array $values): object => new Set($values);
            $flip = static fn (array $values): array => array_flip($values);
            yield new Row("hash/Set/add/$kind", Maps::FLOOR, self::add($kind), ...[
                $plain => $isObjects ? self::storageAdd($kind) : self::arrayAdd($kind),
            ]);
            yield new Row("hash/Set/contains/$kind", Maps::FLOOR, self::contains($kind), ...[
                $plain => self::isset($isObjects ? Maps::storage(...) : $flip, $kind),
            ]);
            foreach (['intersect' => array_intersect_key(...), 'diff' => array_diff_key(...)] as $method => $function) {
                yield new Row(
                    "hash/Set/$method/$kind",
                    Maps::FLOOR,
                    Job::call(
                        static fn (int $n): array => array_map($set, self::overlapping($kind, $n)),
                        static fn (array $sets): object => $sets[0]->$method($sets[1]),
                    ),
                    $isObjects ? null : Job::call(
                        static fn (int $n): array => array_map($flip, self::overlapping($kind, $n)),
                        static fn (array $sets): array => $function(...$sets),
                        array_keys(...),
                    ),
                );
            }
        }
    }

    public static function add(string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($kind): mixed {
            $values = Data::of($kind, $n);
            $set = new Set();
            $meter->start();
            foreach ($values as $value) {
                $set->add($value);
            }
            $meter->stop($n);
            return $set;
        };
    }

    public static function arrayAdd(string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($kind): mixed {
            $values = Data::of($kind, $n);
            $set = [];
            $meter->start();
            foreach ($values as $value) {
                $set[$value] = true;
            }
            $meter->stop($n);
            return array_keys($set);
        };
    }

    private static function storageAdd(string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($kind): mixed {
            $values = Data::of($kind, $n);
            $set = new SplObjectStorage();
            $meter->start();
            foreach ($values as $value) {
                $set[$value] = true;
            }
            $meter->stop($n);
            return $set;
        };
    }

    private static function contains(string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($kind): mixed {
            [$members, $wanted] = self::overlapping($kind, $n);
            $wanted = Data::shuffled($wanted);
            $set = new Set($members);
            $hits = 0;
            $meter->start();
            foreach ($wanted as $value) {
                if ($set->contains($value)) {
                    ++$hits;
                }
            }
            $meter->stop($n);
            return $hits;
        };
    }

    private static function isset(Closure $make, string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($make, $kind): mixed {
            [$members, $wanted] = self::overlapping($kind, $n);
            $wanted = Data::shuffled($wanted);
            $set = $make($members);
            $hits = 0;
            $meter->start();
            foreach ($wanted as $value) {
                if (isset($set[$value])) {
                    ++$hits;
                }
            }
            $meter->stop($n);
            return $hits;
        };
    }

    /** @return array{list<mixed>, list<mixed>} */
    private static function overlapping(string $kind, int $n): array
    {
        $values = Data::of($kind, $n + intdiv($n, 2));
        return [array_slice($values, 0, $n), array_slice($values, -$n)];
    }
}
