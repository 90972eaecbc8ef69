<?php

declare(strict_types=1);

namespace Ds\Bench\Programs;

use Ds;
use Ds\Bench\Data;
use Ds\Map;

/** A cache with room for half of the keys that are requested. */
final class LruCache
{
    /**
     * @param list<int|string> $requests
     * @return array{int, iterable<int>} the hits, and what is left in the cache
     */
    public static function onCollections(array $requests): array
    {
        $room = self::room($requests);
        $cache = new Map();
        $hits = 0;
        foreach ($requests as $turn => $key) {
            $value = $cache->remove($key, null);
            if ($value !== null) {
                ++$hits;
            } elseif (\count($cache) === $room) {
                $cache->remove($cache->first()->key);
            }
            $cache->put($key, $value ?? $turn);
        }
        return [$hits, $cache];
    }

    /**
     * @param list<int|string> $requests
     * @return array{int, iterable<int>}
     */
    public static function onArrays(array $requests): array
    {
        $room = self::room($requests);
        $cache = [];
        $hits = 0;
        foreach ($requests as $turn => $key) {
            $value = $cache[$key] ?? null;
            if ($value !== null) {
                ++$hits;
                unset($cache[$key]);
            } elseif (\count($cache) === $room) {
                // The internal pointer stays on the oldest entry; array_key_first() would scan the gaps.
                unset($cache[\key($cache)]);
            }
            $cache[$key] = $value ?? $turn;
        }
        return [$hits, $cache];
    }

    /**
     * @param list<int|string> $requests
     * @return array{int, iterable<int>}
     */
    public static function onLruCache(array $requests): array
    {
        $cache = new Ds\LruCache(self::room($requests));
        $hits = 0;
        foreach ($requests as $turn => $key) {
            if ($cache->get($key, null) !== null) {
                ++$hits;
            } else {
                $cache->put($key, $turn);
            }
        }
        return [$hits, $cache];
    }

    /** @return list<string> */
    public static function stringRequests(int $count): array
    {
        $names = Data::of('strings', intdiv($count, 4) + 1);
        return array_map(static fn (int $number): string => $names[$number], Data::of('repeats', $count));
    }

    /** @param list<int|string> $requests */
    private static function room(array $requests): int
    {
        return max(2, intdiv(count($requests), 8));
    }
}
