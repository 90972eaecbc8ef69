<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Data;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use Ds\Map;
use Ds\Vector;
use SplDoublyLinkedList;
use SplFixedArray;

/** Square brackets and foreach. The same job serves collections, arrays and SPL. */
final class Syntax
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        foreach (['ints', 'strings'] as $kind) {
            $vector = static fn (int $n): object => Data::sequence(Vector::class, $kind, $n);
            $array = static fn (int $n): array => Data::of($kind, $n);
            $fixed = static fn (int $n): object => SplFixedArray::fromArray(Data::of($kind, $n));
            yield new Row("syntax/Vector/read/$kind", 1.0, ...array_map(self::readByIndex(...), [
                $vector, $array, $fixed,
            ]));
            yield new Row(
                "syntax/Vector/append/$kind",
                1.0,
                self::append(static fn (): object => new Vector(), $kind),
                self::append(static fn (): array => [], $kind),
                self::append(static fn (): object => new SplDoublyLinkedList(), $kind),
            );
            yield new Row("syntax/Vector/foreach/$kind", 1.0, ...array_map(self::iterate(...), [
                $vector, $array, $fixed,
            ]));
        }
        foreach (['consecutive-ints', 'strings'] as $kind) {
            $map = static fn (int $n): object => Data::map($kind, $n);
            $array = static fn (int $n): array => array_flip(Data::of($kind, $n));
            yield new Row("syntax/Map/read/$kind", 1.0, self::readByKey($map, $kind), self::readByKey($array, $kind));
            yield new Row(
                "syntax/Map/write/$kind",
                1.0,
                self::writeByKey(static fn (): object => new Map(), $kind),
                self::writeByKey(static fn (): array => [], $kind),
            );
            yield new Row("syntax/Map/foreach/$kind", 1.0, self::iterate($map), self::iterate($array));
        }
    }

    public static function readByIndex(Closure $make): Closure
    {
        return static function (int $n, Meter $meter) use ($make): mixed {
            $list = $make($n);
            $meter->start();
            for ($i = 0; $i < $n; ++$i) {
                $last = $list[$i];
            }
            $meter->stop($n);
            return $last;
        };
    }

    public static function append(Closure $make, string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($make, $kind): mixed {
            $values = Data::of($kind, $n);
            $list = $make();
            $meter->start();
            foreach ($values as $value) {
                $list[] = $value;
            }
            $meter->stop($n);
            return $list;
        };
    }

    public static function readByKey(Closure $make, string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($make, $kind): mixed {
            $keys = Data::shuffled(Data::of($kind, $n));
            $map = $make($n);
            $sum = 0;
            $meter->start();
            foreach ($keys as $key) {
                $sum += $map[$key];
            }
            $meter->stop($n);
            return $sum;
        };
    }

    public static function writeByKey(Closure $make, string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($make, $kind): mixed {
            $keys = Data::of($kind, $n);
            $map = $make();
            $meter->start();
            foreach ($keys as $position => $key) {
                $map[$key] = $position;
            }
            $meter->stop($n);
            return $map;
        };
    }

    private static function iterate(Closure $make): Closure
    {
        return static function (int $n, Meter $meter) use ($make): mixed {
            $entries = $make($n);
            $meter->start();
            foreach ($entries as $key => $value) {
                // Fetching the entry is the work.
            }
            $meter->stop($n);
            return [$key, $value];
        };
    }
}
