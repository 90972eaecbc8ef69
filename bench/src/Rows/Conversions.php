<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Checksum;
use Ds\Bench\Data;
use Ds\Bench\Job;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use Generator;

/** Into and out of arrays, JSON and serialize(), and the cost of a small collection. */
final class Conversions
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        $subjects = [['Vector', 'ints'], ['Vector', 'strings'], ['Set', 'random-ints'], ['Map', 'strings']];
        foreach ($subjects as [$class, $kind]) {
            yield from self::conversionRows($class, $kind);
        }
        foreach (['Vector', 'Deque', 'Set', 'Map'] as $class) {
            yield new Row("convert/$class/new/empty", 1.0, self::makeEmpty("Ds\\$class"));
            yield new Row("convert/$class/new/three-ints", 1.0, self::makeSmall("Ds\\$class"), self::makeSmallArray());
        }
    }

    /** @return iterable<Row> */
    private static function conversionRows(string $name, string $kind): iterable
    {
        $class = "Ds\\$name";
        $collection = static fn (int $n): object => Data::collection($name, $kind, $n);
        $array = static fn (int $n): array => $name === 'Map' ? array_flip(Data::of($kind, $n)) : Data::of($kind, $n);
        $serialized = static fn (Closure $make): Closure => static fn (int $n): string => serialize($make($n));
        $entries = Checksum::withKeys(...);
        $encode = static fn (mixed $value): string => json_encode($value);
        $write = static fn (mixed $value): string => serialize($value);
        $read = static fn (string $payload): mixed => unserialize($payload);
        // The formats differ, so the answer is what the payload holds.
        $contents = static fn (string $payload): Generator => yield from $entries($read($payload));

        $jobs = [
            'from-array' => [Job::call($array, static fn (array $values): object => new $class($values), $entries)],
            'toArray' => [Job::call($collection, static fn (object $source): array => $source->toArray(), $entries)],
            'json_encode' => [Job::call($collection, $encode), Job::call($array, $encode)],
            'serialize' => [Job::call($collection, $write, $contents), Job::call($array, $write, $contents)],
            'unserialize' => [
                Job::call($serialized($collection), $read, $entries),
                Job::call($serialized($array), $read, $entries),
            ],
        ];
        foreach ($jobs as $operation => $sides) {
            yield new Row("convert/$name/$operation/$kind", 1.0, ...$sides);
        }
    }

    private static function makeEmpty(string $class): Closure
    {
        return static function (int $n, Meter $meter) use ($class): mixed {
            // A name that is not a literal is looked up on every `new`; an instance is not.
            $prototype = new $class();
            $meter->start();
            for ($i = 0; $i < $n; ++$i) {
                $last = new $prototype();
            }
            $meter->stop($n);
            return [$last::class, $last];
        };
    }

    private static function makeSmall(string $class): Closure
    {
        return static function (int $n, Meter $meter) use ($class): mixed {
            $prototype = new $class();
            $meter->start();
            for ($i = 0; $i < $n; ++$i) {
                $last = new $prototype([$i, -1, -2]);
            }
            $meter->stop($n);
            return $last;
        };
    }

    private static function makeSmallArray(): Closure
    {
        return static function (int $n, Meter $meter): mixed {
            $meter->start();
            for ($i = 0; $i < $n; ++$i) {
                $last = [$i, -1, -2];
            }
            $meter->stop($n);
            return $last;
        };
    }
}
