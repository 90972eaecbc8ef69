<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Data;
use Ds\Bench\Job;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use Ds\Bench\Unit;
use Ds\Map;
use Ds\Set;
use Ds\Vector;
use SplFixedArray;

/** Bytes per element, spare capacity included. Collections grow one element at a time, except in `from-array`. */
final class Memory
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        $array = static fn (): array => [];
        yield new Row(
            'memory/Vector/ints',
            1.8,
            Calls::push(Vector::class, 'ints'),
            Syntax::append($array, 'ints'),
            Job::call(static fn (int $n): array => Data::of('ints', $n), SplFixedArray::fromArray(...)),
            unit: Unit::Bytes,
        );
        foreach (['consecutive-ints', 'random-ints'] as $kind) {
            yield new Row("memory/Set/$kind", 1.7, Sets::add($kind), Sets::arrayAdd($kind), unit: Unit::Bytes);
        }
        $ints = static fn (int $n): array => Data::of('random-ints', $n);
        yield new Row(
            'memory/Set/from-array/random-ints',
            1.7,
            Job::call($ints, static fn (array $values): object => new Set($values)),
            Job::call($ints, static fn (array $values): array => array_flip($values), array_keys(...)),
            unit: Unit::Bytes,
        );
        foreach (['consecutive-ints', 'random-ints', 'strings'] as $kind) {
            $onArray = Syntax::writeByKey($array, $kind);
            yield new Row("memory/Map/$kind", 1.1, Maps::put($kind), $onArray, unit: Unit::Bytes);
        }
        yield new Row('memory/Map/empty', 2.0, self::emptyMaps(), unit: Unit::Bytes);
    }

    private static function emptyMaps(): Closure
    {
        return static function (int $n, Meter $meter): mixed {
            $maps = array_fill(0, $n, null);
            $meter->start();
            for ($i = 0; $i < $n; ++$i) {
                $maps[$i] = new Map();
            }
            $meter->stop($n);
            return [count($maps), $maps[0]];
        };
    }
}
