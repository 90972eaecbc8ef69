<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Build;
use Ds\Bench\Data;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use Ds\Bench\Side;
use Ds\Bench\Unit;
use Ds\ImmutableMap;

/** That changing an immutable collection, or one that a loop is reading, does not copy it. */
final class Versions
{
    /** Leaves room for cache misses; a copy would miss it a hundredfold. */
    private const CONSTANT_FLOOR = 0.33;

    private const SMALL = 1000;
    private const TIMES = 1000;

    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        $twins = ['Vector' => Calls::push('Ds\Vector', 'random-ints'), 'Set' => Sets::add('random-ints')];
        foreach ($twins + ['Map' => Maps::put('random-ints')] as $name => $fill) {
            $class = "Ds\\Immutable$name";
            $mutable = new Side("mutable $name", Build::Ours, self::counted($fill));
            yield new Row("version/$name/build", 1 / 5, self::build($class), against: $mutable);
            yield new Row("version/$name/build-beside-base", 1 / 5, self::buildBesideBase($class), against: $mutable);
            yield new Row("version/$name/build-new-objects", 1 / 10, self::buildInArray($class), against: $mutable);
            $one = new Side('one version', Build::Ours, self::keep($class, 0));
            $many = self::keep($class, self::TIMES);
            yield new Row("version/$name/keep-1000", 1 / 3, $many, against: $one, unit: Unit::Bytes);
            foreach (['short-lived' => self::shortLived(...), 'in-turn' => self::inTurn(...)] as $work => $job) {
                $small = new Side('1,000 elements', Build::Ours, $job($class, self::SMALL));
                yield new Row("version/$name/$work", self::CONSTANT_FLOOR, $job($class, null), against: $small);
            }
        }
        yield new Row('version/Set/remove-in-foreach', 1 / 3, self::takeFirst('Set'));
        yield new Row('version/Map/remove-in-foreach', 1 / 3, self::takeFirst('Map'));
    }

    private static function counted(Closure $job): Closure
    {
        return static fn (int $n, Meter $meter): int => count($job($n, $meter));
    }

    /** @param list<int> $values */
    private static function with(object $version, array $values): object
    {
        if ($version instanceof ImmutableMap) {
            foreach ($values as $value) {
                $version = $version->with($value, 1);
            }
            return $version;
        }
        foreach ($values as $value) {
            $version = $version->with($value);
        }
        return $version;
    }

    private static function build(string $class): Closure
    {
        return static function (int $n, Meter $meter) use ($class): int {
            $values = Data::of('random-ints', $n);
            $meter->start();
            $built = self::with(new $class(), $values);
            $meter->stop($n);
            return count($built);
        };
    }

    private static function buildBesideBase(string $class): Closure
    {
        return static function (int $n, Meter $meter) use ($class): int {
            $values = Data::of('random-ints', $n);
            $first = array_splice($values, 0, min(100, intdiv($n, 2)));
            $meter->start();
            $base = self::with(new $class(), $first);
            $built = self::with($base, $values);
            $meter->stop($n);
            return count($built);
        };
    }

    /** An element of an array is not seen to be overwritten, so each step makes an object and frees one. */
    private static function buildInArray(string $class): Closure
    {
        return static function (int $n, Meter $meter) use ($class): int {
            $values = Data::of('random-ints', $n);
            $meter->start();
            $built = [new $class()];
            $isMap = $built[0] instanceof ImmutableMap;
            foreach ($values as $value) {
                $built[0] = $isMap ? $built[0]->with($value, 1) : $built[0]->with($value);
            }
            $meter->stop($n);
            return count($built[0]);
        };
    }

    private static function keep(string $class, int $changes): Closure
    {
        return static function (int $n, Meter $meter) use ($class, $changes): int {
            $values = Data::of('random-ints', $n);
            $meter->start();
            $versions = [new $class($values)];
            for ($i = 1; $i <= $changes; ++$i) {
                $versions[] = self::with(end($versions), [-$i]);
            }
            $meter->stop($n);
            return count($versions[0]);
        };
    }

    private static function shortLived(string $class, ?int $size): Closure
    {
        return static function (int $n, Meter $meter) use ($class, $size): int {
            $base = new $class(Data::of('random-ints', $size ?? $n));
            // The first change may build an index.
            self::with($base, [-1]);
            $sum = 0;
            $meter->start();
            for ($i = 1; $i <= self::TIMES; ++$i) {
                $sum += self::with($base, [-$i])->get(0) & 1;
            }
            $meter->stop(self::TIMES);
            return $sum;
        };
    }

    private static function inTurn(string $class, ?int $size): Closure
    {
        return static function (int $n, Meter $meter) use ($class, $size): int {
            $old = new $class(Data::of('random-ints', $size ?? $n));
            $new = self::with($old, range(-1, -count($old)));
            $sum = $old->get(0) & $new->get(0) & 1;
            $meter->start();
            for ($i = 0; $i < self::TIMES; ++$i) {
                $sum += $old->get(0) & $new->get(0) & 1;
            }
            $meter->stop(self::TIMES);
            return $sum;
        };
    }

    private static function takeFirst(string $class): Closure
    {
        return static function (int $n, Meter $meter) use ($class): int {
            $collection = Data::collection($class, 'random-ints', $n);
            $times = min(self::TIMES, intdiv($n, 2));
            $meter->start();
            for ($i = 0; $i < $times; ++$i) {
                foreach ($collection as $key => $value) {
                    $collection->remove($class === 'Map' ? $key : $value);
                    break;
                }
            }
            $meter->stop($times);
            return count($collection);
        };
    }
}
