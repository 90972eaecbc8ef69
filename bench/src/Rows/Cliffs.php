<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Checksum;
use Ds\Bench\Data;
use Ds\Bench\Job;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use Ds\Vector;

/** Patterns that could hit a slow path of unboxed, shared or growing storage. */
final class Cliffs
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        $vector = static fn (int $n): object => Data::sequence(Vector::class, 'ints', $n);
        $array = static fn (int $n): array => Data::copy('ints', $n);
        yield new Row('cliff/Vector/one-string-into-ints', null, self::oneString($vector), self::oneString($array));
        yield new Row(
            'cliff/Vector/ints-then-one-string',
            null,
            self::intsThenString(static fn (): object => new Vector()),
            self::intsThenString(static fn (): array => []),
        );
        yield new Row(
            'cliff/Vector/push-alternating-types',
            null,
            Calls::push(Vector::class, 'alternating'),
            Syntax::append(static fn (): array => [], 'alternating'),
        );
        yield new Row('cliff/Vector/one-slot-changes-type', null, self::retype($vector), self::retype($array));
        foreach (['Vector' => 'ints', 'Map' => 'consecutive-ints'] as $class => $kind) {
            yield new Row(
                "cliff/$class/write-after-each-copy",
                null,
                self::writeAfterCopy($class, $kind),
                self::arrayWriteAfterCopy($kind),
                quadratic: Row::CAPPED,
            );
        }
        foreach (['consecutive-ints', 'strings'] as $kind) {
            yield new Row("cliff/Map/evict-oldest/$kind", null, self::evictOldest($kind), quadratic: Row::LIMITED);
        }
        foreach (['Vector', 'Deque'] as $class) {
            yield new Row("cliff/$class/push-pop-at-capacity", null, self::pushPopAtCapacity("Ds\\$class"));
        }
    }

    /** The one push alone, spread over the elements that it may have to convert. */
    private static function oneString(Closure $make): Closure
    {
        return static function (int $n, Meter $meter) use ($make): mixed {
            $list = $make($n);
            $meter->start();
            $list[] = 'text';
            $meter->stop($n);
            return $list;
        };
    }

    /** The same push together with the work that filled the list. */
    private static function intsThenString(Closure $make): Closure
    {
        return static function (int $n, Meter $meter) use ($make): mixed {
            $values = Data::of('ints', $n);
            $list = $make();
            $meter->start();
            foreach ($values as $value) {
                $list[] = $value;
            }
            $list[] = 'text';
            $meter->stop($n);
            return $list;
        };
    }

    private static function retype(Closure $make): Closure
    {
        return static function (int $n, Meter $meter) use ($make): mixed {
            $values = Data::of('alternating', $n);
            $list = $make($n);
            $meter->start();
            foreach ($values as $value) {
                $list[0] = $value;
            }
            $meter->stop($n);
            return $list;
        };
    }

    private static function writeAfterCopy(string $class, string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($class, $kind): mixed {
            $original = Data::collection($class, $kind, $n);
            $count = self::copies($n);
            $meter->start();
            for ($i = 0; $i < $count; ++$i) {
                $copy = $original->copy();
                $copy[$i] = -1;
            }
            $meter->stop($count);
            return [$original, $copy];
        };
    }

    private static function arrayWriteAfterCopy(string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($kind): mixed {
            $original = Data::of($kind, $n);
            $count = self::copies($n);
            $meter->start();
            for ($i = 0; $i < $count; ++$i) {
                $copy = $original;
                $copy[$i] = -1;
            }
            $meter->stop($count);
            return [$original, $copy];
        };
    }

    /** A copy costs about ten times what moving the elements does. */
    private static function copies(int $n): int
    {
        return min($n, Job::capped(10 * $n));
    }

    /** A full LRU cache on which every request misses. */
    private static function evictOldest(string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($kind): mixed {
            $keys = array_slice(Data::of($kind, 2 * $n), $n);
            $cache = Data::map($kind, $n);
            $meter->start();
            foreach ($keys as $position => $key) {
                $cache->remove($cache->first()->key);
                $cache->put($key, $position);
            }
            $meter->stop($n);
            return Checksum::withKeys($cache);
        };
    }

    private static function pushPopAtCapacity(string $class): Closure
    {
        return static function (int $n, Meter $meter) use ($class): mixed {
            $sequence = new $class();
            while (count($sequence) < $n || count($sequence) < $sequence->capacity()) {
                $sequence->push(0);
            }
            $sum = 0;
            $meter->start();
            for ($i = 0; $i < $n; ++$i) {
                $sequence->push($i);
                $sum += $sequence->pop();
            }
            $meter->stop($n);
            return [$sum, count($sequence)];
        };
    }
}
