<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Build;
use Ds\Bench\Data;
use Ds\Bench\Fixtures\Item;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use Ds\Bench\Side;
use Ds\Vector;

/** What a type check costs, and that changing between mutable and immutable costs the same at any size. */
final class Typed
{
    /** At most 15% slower than without a type. */
    private const CHECK_FLOOR = 1 / 1.15;

    /** Leaves room for noise; a copy would miss it a hundredfold. */
    private const CONSTANT_FLOOR = 0.5;

    private const SWITCHES = 1000;

    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        foreach (['ints' => 'int', 'objects' => Item::class] as $kind => $type) {
            $typed = self::push(static fn (): object => Vector::of($type), $kind);
            $plain = new Side('plain Vector', Build::Ours, Calls::push(Vector::class, $kind));
            $ramsey = new Side('ramsey/collection', Build::None, self::ramseyAdd($type, $kind));
            yield new Row("typed/Vector/push/$kind/vs-plain", self::CHECK_FLOOR, $typed, against: $plain);
            yield new Row("typed/Vector/push/$kind/vs-ramsey", 3.0, $typed, against: $ramsey);
        }
        foreach (['Vector', 'Set', 'Map'] as $class) {
            yield new Row(
                "typed/$class/immutable-and-back",
                self::CONSTANT_FLOOR,
                self::freezeAndThaw($class, null),
                against: new Side('10 elements', Build::Ours, self::freezeAndThaw($class, 10)),
            );
        }
    }

    private static function push(Closure $make, string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($make, $kind): mixed {
            $values = Data::of($kind, $n);
            $vector = $make();
            $meter->start();
            foreach ($values as $value) {
                $vector->push($value);
            }
            $meter->stop($n);
            return $vector;
        };
    }

    private static function ramseyAdd(string $type, string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($type, $kind): mixed {
            $values = Data::of($kind, $n);
            $collection = new \Ramsey\Collection\Collection($type);
            $meter->start();
            foreach ($values as $value) {
                $collection->add($value);
            }
            $meter->stop($n);
            return $collection;
        };
    }

    private static function freezeAndThaw(string $class, ?int $size): Closure
    {
        return static function (int $n, Meter $meter) use ($class, $size): mixed {
            $original = Data::collection($class, 'random-ints', $size ?? $n);
            $meter->start();
            for ($i = 0; $i < self::SWITCHES; ++$i) {
                $twin = $original->immutable()->mutable();
            }
            $meter->stop(self::SWITCHES);
            return [$twin->take(1), count($original) - count($twin)];
        };
    }
}
