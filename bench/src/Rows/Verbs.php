<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Build;
use Ds\Bench\Checksum;
use Ds\Bench\Data;
use Ds\Bench\Fixtures\Text;
use Ds\Bench\Job;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use Ds\Bench\Side;
use Ds\Map;
use Ds\Vector;
use Illuminate\Support\Arr;
use Illuminate\Support\Collection;
use Illuminate\Support\LazyCollection;

/** The verbs beside Laravel's collections, which get the same callbacks and field names. */
final class Verbs
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        yield from self::listRows();
        yield from self::pathRows();
        yield new Row(
            'chain/Lazy/four-stages',
            3.0,
            self::chain(static fn (array $values): object => (new Vector($values))->lazy()),
            against: Side::laravel(self::chain(static fn (array $values): object => new LazyCollection($values))),
        );
        foreach (['words' => Text::words(...), 'ints' => self::input('repeats')] as $kind => $keys) {
            yield new Row(
                "chain/Map/increment/$kind",
                2.0,
                self::increment($keys),
                self::arrayIncrement($keys),
                against: new Side('ext-ds put(get + 1)', Build::Peer, self::putGet($keys)),
            );
        }
    }

    /** @return iterable<Row> */
    private static function listRows(): iterable
    {
        $records = self::input('records');
        $ints = self::input('ints');
        $team = static fn (array $record): int => $record['team'];
        $id = static fn (array $record): int => $record['id'];
        $score = static fn (array $record): int => $record['score'];
        $keyed = Checksum::withKeys(...);

        yield self::listRow('groupBy', 'groupBy', $records, [$team], $keyed);
        yield self::listRow('countBy', 'countBy', $records, [$team], $keyed);
        yield self::listRow('keyBy', 'keyBy', $records, [$id], $keyed);
        yield self::listRow('unique', 'unique', self::input('repeats'), []);
        yield self::listRow('sortedBy', 'sortBy', $records, [$score]);
        yield self::listRow('partition', 'partition', $ints, [static fn (int $value): bool => $value % 2 === 1]);
        yield self::listRow('chunk', 'chunk', $ints, [10]);
        yield self::listRow('flatten', 'flatten', static fn (int $n): array => array_chunk($ints($n), 10), [1]);
        yield self::listRow('column', 'pluck', $records, ['score']);
        yield self::listRow('min', 'min', $ints, []);
    }

    /** @param list<mixed> $arguments */
    private static function listRow(
        string $verb,
        string $laravelVerb,
        Closure $input,
        array $arguments,
        ?Closure $answer = null,
    ): Row {
        $job = static fn (string $class, string $method): Closure => Job::call(
            static fn (int $n): object => new $class($input($n)),
            static fn (object $collection): mixed => $collection->$method(...$arguments),
            $answer,
        );
        $laravel = Side::laravel($job(Collection::class, $laravelVerb));
        return new Row("verb/Vector/$verb", 1.0, $job(Vector::class, $verb), against: $laravel);
    }

    /** @return iterable<Row> */
    private static function pathRows(): iterable
    {
        $keyed = Checksum::withKeys(...);
        $map = static fn (int $n): object => new Map(self::tree($n));
        yield new Row(
            'verb/Map/dot',
            1.0,
            Job::call($map, static fn (Map $tree): object => $tree->dot(), $keyed),
            against: Side::laravel(
                Job::call(self::tree(...), static fn (array $tree): array => Arr::dot($tree), $keyed),
            ),
        );
        yield new Row('verb/Map/getPath', 1.0, self::getPath(), against: Side::laravel(self::laravelGetPath()));
    }

    private static function chain(Closure $source): Closure
    {
        return Job::call(
            static fn (int $n): array => [$source(Data::of('ints', $n)), $n],
            static fn (array $input): int => $input[0]
                ->filter(static fn (int $value): bool => $value % 4 !== 0)
                ->map(static fn (int $value): int => $value >> 1)
                ->reject(static fn (int $value): bool => $value % 5 === 0)
                ->take($input[1])
                ->sum(),
        );
    }

    private static function getPath(): Closure
    {
        return static function (int $n, Meter $meter): mixed {
            $tree = new Map(self::tree($n));
            $paths = Data::shuffled(self::paths($n));
            $sum = 0;
            $meter->start();
            foreach ($paths as $path) {
                $sum += $tree->getPath($path);
            }
            $meter->stop($n);
            return $sum;
        };
    }

    private static function laravelGetPath(): Closure
    {
        return static function (int $n, Meter $meter): mixed {
            $tree = self::tree($n);
            $paths = Data::shuffled(self::paths($n));
            $sum = 0;
            $meter->start();
            foreach ($paths as $path) {
                $sum += Arr::get($tree, $path);
            }
            $meter->stop($n);
            return $sum;
        };
    }

    private static function increment(Closure $input): Closure
    {
        return static function (int $n, Meter $meter) use ($input): mixed {
            $keys = $input($n);
            $counts = new Map();
            $meter->start();
            foreach ($keys as $key) {
                $counts->increment($key);
            }
            $meter->stop($n);
            return Checksum::withKeys($counts);
        };
    }

    private static function putGet(Closure $input): Closure
    {
        return static function (int $n, Meter $meter) use ($input): mixed {
            $keys = $input($n);
            $counts = new Map();
            $meter->start();
            foreach ($keys as $key) {
                $counts->put($key, $counts->get($key, 0) + 1);
            }
            $meter->stop($n);
            return Checksum::withKeys($counts);
        };
    }

    private static function arrayIncrement(Closure $input): Closure
    {
        return static function (int $n, Meter $meter) use ($input): mixed {
            $keys = $input($n);
            $counts = [];
            $meter->start();
            foreach ($keys as $key) {
                $counts[$key] = ($counts[$key] ?? 0) + 1;
            }
            $meter->stop($n);
            return Checksum::withKeys($counts);
        };
    }

    /**
     * $n leaves, three levels down. The top level is narrow because Laravel's dot() is quadratic in its width.
     *
     * @return array<string, array<string, array<string, int>>>
     */
    private static function tree(int $n): array
    {
        $tree = [];
        foreach (self::paths($n) as $leaf => $path) {
            [$section, $group, $field] = explode('.', $path);
            $tree[$section][$group][$field] = $leaf;
        }
        return $tree;
    }

    /** @return list<string> */
    private static function paths(int $n): array
    {
        $path = static fn (int $i): string => 's' . intdiv($i * 10, $n) . '.g' . intdiv($i * 100, $n) . ".f$i";
        return array_map($path, range(0, $n - 1));
    }

    private static function input(string $kind): Closure
    {
        return static fn (int $n): array => Data::of($kind, $n);
    }
}
