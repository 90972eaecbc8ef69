<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Data;
use Ds\Bench\Job;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use Ds\Map;
use Generator;
use SplObjectStorage;

/** Map's put, get and remove, for each kind of key. */
final class Maps
{
    public const FLOOR = 1.8;
    public const KINDS = ['consecutive-ints', 'random-ints', 'strings', 'objects'];

    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        foreach (self::KINDS as $kind) {
            // Objects cannot be array keys, and SplObjectStorage takes nothing else.
            $isObjects = $kind === 'objects';
            $plain = $isObjects ? 'spl' : 'array';
            $filled = static fn (int $n): mixed
                => $isObjects ? self::storage(Data::of($kind, $n)) : array_flip(Data::of($kind, $n));
            yield new Row(
                "hash/Map/put/$kind",
                self::FLOOR,
                self::put($kind),
                $isObjects ? null : Syntax::writeByKey(static fn (): array => [], $kind),
                $isObjects ? self::storagePut($kind) : null,
                floorAtMillion: $kind === 'consecutive-ints' ? 1.5 : null,
            );
            yield new Row("hash/Map/get/$kind", self::FLOOR, self::get($kind), ...[
                $plain => Syntax::readByKey($filled, $kind),
            ]);
            yield new Row("hash/Map/remove/$kind", self::FLOOR, self::remove($kind), ...[
                $plain => self::unset($filled, $kind),
            ]);
        }
        yield new Row('hash/Map/put/steps-of-4096', 20.0, self::put('steps-of-4096'), quadratic: Row::LIMITED);
    }

    public static function put(string $kind, string $class = Map::class): Closure
    {
        return static function (int $n, Meter $meter) use ($kind, $class): mixed {
            $keys = Data::of($kind, $n);
            $map = new $class();
            $meter->start();
            foreach ($keys as $position => $key) {
                $map->put($key, $position);
            }
            $meter->stop($n);
            return $map;
        };
    }

    public static function get(string $kind, string $class = Map::class): Closure
    {
        return static function (int $n, Meter $meter) use ($kind, $class): mixed {
            $keys = Data::shuffled(Data::of($kind, $n));
            $map = Data::map($kind, $n, $class);
            $sum = 0;
            $meter->start();
            foreach ($keys as $key) {
                $sum += $map->get($key);
            }
            $meter->stop($n);
            return $sum;
        };
    }

    /** @param list<object> $objects each is mapped to its position */
    public static function storage(array $objects): SplObjectStorage
    {
        $storage = new SplObjectStorage();
        foreach ($objects as $position => $object) {
            $storage[$object] = $position;
        }
        return $storage;
    }

    private static function remove(string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($kind): mixed {
            $keys = Data::shuffled(Data::of($kind, $n));
            $map = Data::map($kind, $n);
            $sum = 0;
            $meter->start();
            foreach ($keys as $key) {
                $sum += $map->remove($key);
            }
            $meter->stop($n);
            return [$sum, count($map)];
        };
    }

    private static function unset(Closure $make, string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($make, $kind): mixed {
            $keys = Data::shuffled(Data::of($kind, $n));
            $map = $make($n);
            $sum = 0;
            $meter->start();
            foreach ($keys as $key) {
                $sum += $map[$key];
                unset($map[$key]);
            }
            $meter->stop($n);
            return [$sum, count($map)];
        };
    }

    private static function storagePut(string $kind): Closure
    {
        return Job::call(
            static fn (int $n): array => Data::of($kind, $n),
            self::storage(...),
            static function (SplObjectStorage $storage): Generator {
                foreach ($storage as $object) {
                    yield $storage[$object];
                }
            },
        );
    }
}
