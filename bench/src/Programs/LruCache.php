<?php

declare(strict_types=1);

namespace Ds\Bench\Programs;

use Ds\Map;

/** A cache with room for half of the keys that are requested. */
final class LruCache
{
    /**
     * @param list<int> $requests
     * @return array{int, iterable<int>} the hits, and what is left in the cache
     */
    public static function onCollections(array $requests): array
    {
        $room = self::room($requests);
        $cache = new Map();
        $hits = 0;
        foreach ($requests as $key) {
            $value = $cache->remove($key, null);
            if ($value !== null) {
                ++$hits;
            } elseif (\count($cache) === $room) {
                $cache->remove($cache->first()->key);
            }
            $cache->put($key, $value ?? $key * 2);
        }
        return [$hits, $cache];
    }

    /**
     * @param list<int> $requests
     * @return array{int, iterable<int>}
     */
    public static function onArrays(array $requests): array
    {
        $room = self::room($requests);
        $cache = [];
        $hits = 0;
        foreach ($requests as $key) {
            $value = $cache[$key] ?? null;
            if ($value !== null) {
                ++$hits;
                unset($cache[$key]);
            } elseif (\count($cache) === $room) {
                // The internal pointer stays on the oldest entry; array_key_first() would scan the gaps.
                unset($cache[\key($cache)]);
            }
            $cache[$key] = $value ?? $key * 2;
        }
        return [$hits, $cache];
    }

    /** @param list<int> $requests */
    private static function room(array $requests): int
    {
        return max(2, intdiv(count($requests), 8));
    }
}
