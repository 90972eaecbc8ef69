<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Ds\Bench\Data;
use Ds\Bench\Fixtures\Text;
use Ds\Bench\Job;
use Ds\Bench\Programs\Dijkstra;
use Ds\Bench\Programs\LruCache;
use Ds\Bench\Programs\Sieve;
use Ds\Bench\Programs\UniqueIds;
use Ds\Bench\Programs\WordFrequencies;
use Ds\Bench\Row;
use Ds\Bench\Side;

/** Whole programs, each written for collections and for arrays. */
final class Programs
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        $programs = [
            'word-frequencies' => [WordFrequencies::class, Text::words(...)],
            'dijkstra' => [Dijkstra::class, Dijkstra::grid(...)],
            'sieve' => [Sieve::class, static fn (int $n): int => $n],
            'lru-cache' => [LruCache::class, static fn (int $n): array => Data::of('repeats', $n)],
            'unique-ids' => [UniqueIds::class, UniqueIds::ids(...)],
        ];
        foreach ($programs as $name => [$program, $input]) {
            yield new Row(
                "program/$name",
                null,
                Job::call($input, $program::onCollections(...)),
                Job::call($input, $program::onArrays(...)),
            );
        }

        $limit = static fn (int $n): int => $n;
        yield new Row('structure/BitSet/sieve', 5.0, Job::call($limit, Sieve::onBitSet(...)), against: [
            'array' => Side::plain(Job::call($limit, Sieve::onArrays(...))),
            'string' => Side::plain(Job::call($limit, Sieve::onString(...))),
        ]);
        yield new Row(
            'structure/LruCache/strings',
            1.2,
            Job::call(LruCache::stringRequests(...), LruCache::onLruCache(...)),
            against: Side::plain(Job::call(LruCache::stringRequests(...), LruCache::onArrays(...))),
        );
    }
}
