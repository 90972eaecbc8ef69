<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Build;
use Ds\Bench\Data;
use Ds\Bench\Fixtures\MagicRecord;
use Ds\Bench\Job;
use Ds\Bench\Meter;
use Ds\Bench\Programs\Dijkstra;
use Ds\Bench\Row;
use Ds\Bench\Side;
use Ds\Map;
use Ds\Record;
use Ds\SortedMap;
use Generator;

/** SortedMap, PriorityMap and Record, each beside what one would use without it. */
final class Structures
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        yield new Row(
            'structure/SortedMap/put/vs-Map',
            1 / 5,
            Maps::put('random-ints', SortedMap::class),
            against: new Side('our Map', Build::Ours, self::thenSortedByKey(Maps::put('random-ints'))),
        );
        yield new Row(
            'structure/SortedMap/get/vs-Map',
            1 / 5,
            Maps::get('random-ints', SortedMap::class),
            against: new Side('our Map', Build::Ours, Maps::get('random-ints')),
        );
        yield new Row(
            'structure/SortedMap/put/vs-sorted-array',
            10.0,
            self::sortedMapInsert(),
            against: new Side('sorted array', Build::None, self::sortedArrayInsert()),
            quadratic: Row::CAPPED,
        );
        yield new Row(
            'structure/PriorityMap/dijkstra',
            1.0,
            Job::call(Dijkstra::grid(...), Dijkstra::onPriorityMap(...)),
            against: Side::peer(Job::call(Dijkstra::grid(...), Dijkstra::onCollections(...))),
        );
        yield new Row(
            'structure/Record/read-property',
            2.0,
            self::readProperty(Record::class),
            against: new Side('__get class', Build::None, self::readProperty(MagicRecord::class)),
        );
    }

    /** Sorts the answer only when it is read, outside the timed part. */
    private static function thenSortedByKey(Closure $job): Closure
    {
        $sorted = static fn (Map $map): Generator => yield from $map->ksorted();
        return static fn (int $n, Meter $meter): Generator => $sorted($job($n, $meter));
    }

    private static function sortedMapInsert(): Closure
    {
        return static function (int $n, Meter $meter): mixed {
            $count = Job::capped($n);
            $newKeys = array_slice(Data::of('random-ints', $n + $count), $n);
            $map = Data::map('random-ints', $n, SortedMap::class);
            $meter->start();
            foreach ($newKeys as $key) {
                $map->put($key, 0);
            }
            $meter->stop($count);
            return $map->keys();
        };
    }

    /** Keeps only the keys, which favours the array. */
    private static function sortedArrayInsert(): Closure
    {
        return static function (int $n, Meter $meter): mixed {
            $count = Job::capped($n);
            $newKeys = array_slice(Data::of('random-ints', $n + $count), $n);
            $keys = Data::copy('random-ints', $n);
            sort($keys);
            $meter->start();
            foreach ($newKeys as $key) {
                $low = 0;
                $high = \count($keys);
                while ($low < $high) {
                    $middle = ($low + $high) >> 1;
                    if ($keys[$middle] < $key) {
                        $low = $middle + 1;
                    } else {
                        $high = $middle;
                    }
                }
                \array_splice($keys, $low, 0, [$key]);
            }
            $meter->stop($count);
            return $keys;
        };
    }

    private static function readProperty(string $class): Closure
    {
        return static function (int $n, Meter $meter) use ($class): mixed {
            $record = new $class(['id' => 7, 'name' => 'Ada', 'unit_price' => 3]);
            $sum = 0;
            $meter->start();
            for ($i = 0; $i < $n; ++$i) {
                $sum += $record->unit_price;
            }
            $meter->stop($n);
            return $sum;
        };
    }
}
