<?php

declare(strict_types=1);

namespace Ds\Bench;

use Ds\Bench\Fixtures\Item;
use Generator;

/** Digests an answer so that an array and a collection with the same values, in order, agree. */
final class Checksum
{
    private const MODULUS = 1_000_000_000_039;

    public static function of(mixed $answer): int
    {
        if (!is_iterable($answer)) {
            return match (true) {
                is_int($answer) => $answer,
                is_string($answer) => crc32($answer),
                is_float($answer) => crc32(pack('e', $answer)),
                $answer instanceof Item => $answer->id,
                default => crc32(serialize($answer)),
            };
        }
        $sum = 1;
        foreach ($answer as $value) {
            $sum = ($sum * 8191 + (\is_int($value) ? $value : self::of($value)) % self::MODULUS) % self::MODULUS;
        }
        return $sum;
    }

    /**
     * For answers whose keys matter too.
     *
     * @param iterable<mixed, mixed> $entries
     * @return Generator<mixed>
     */
    public static function withKeys(iterable $entries): Generator
    {
        foreach ($entries as $key => $value) {
            yield $key;
            yield $value;
        }
    }
}
