<?php

declare(strict_types=1);

namespace Ds\Bench\Programs;

use Ds\Bench\Checksum;
use Ds\Map;

/** Counts the words of a text and ranks them, ties in order of first appearance. */
final class WordFrequencies
{
    /**
     * @param list<string> $words
     * @return iterable<string|int>
     */
    public static function onCollections(array $words): iterable
    {
        $counts = new Map();
        foreach ($words as $word) {
            $counts->put($word, $counts->get($word, 0) + 1);
        }
        $counts->sort(static fn (int $a, int $b): int => $b <=> $a);
        return Checksum::withKeys($counts);
    }

    /**
     * @param list<string> $words
     * @return iterable<string|int>
     */
    public static function onArrays(array $words): iterable
    {
        $counts = [];
        foreach ($words as $word) {
            $counts[$word] = ($counts[$word] ?? 0) + 1;
        }
        arsort($counts);
        return Checksum::withKeys($counts);
    }
}
