<?php

declare(strict_types=1);

namespace Ds\Bench\Programs;

use Ds\BitSet;
use Ds\Vector;

/** The sieve of Eratosthenes. */
final class Sieve
{
    /** @return iterable<int> the primes below $limit */
    public static function onCollections(int $limit): iterable
    {
        return self::sift($limit, new Vector(array_fill(0, $limit, true)), new Vector());
    }

    /** @return iterable<int> */
    public static function onArrays(int $limit): iterable
    {
        return self::sift($limit, array_fill(0, $limit, true), []);
    }

    /** @return list<int> */
    public static function onBitSet(int $limit): array
    {
        $primes = (new BitSet())->addRange(2, $limit - 1);
        for ($prime = 2; $prime * $prime < $limit; $prime = $primes->ceiling($prime + 1)) {
            $primes->removeRange($prime * $prime, $limit - 1, $prime);
        }
        return $primes->toArray();
    }

    /**
     * The same in a string, which takes a sixteenth of an array's memory.
     *
     * @return list<int>
     */
    public static function onString(int $limit): array
    {
        [$isPrime, $primes] = [str_repeat('1', $limit), []];
        for ($number = 2; $number < $limit; ++$number) {
            if ($isPrime[$number] === '1') {
                $primes[] = $number;
                for ($multiple = $number * $number; $multiple < $limit; $multiple += $number) {
                    $isPrime[$multiple] = '0';
                }
            }
        }
        return $primes;
    }

    /**
     * @param Vector<bool>|list<bool> $isPrime
     * @param Vector<int>|list<int> $primes
     * @return iterable<int>
     */
    private static function sift(int $limit, Vector|array $isPrime, Vector|array $primes): iterable
    {
        for ($number = 2; $number < $limit; ++$number) {
            if ($isPrime[$number]) {
                $primes[] = $number;
                for ($multiple = $number * $number; $multiple < $limit; $multiple += $number) {
                    $isPrime[$multiple] = false;
                }
            }
        }
        return $primes;
    }
}
