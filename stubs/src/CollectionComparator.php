<?php

declare(strict_types=1);

namespace Ds\PHPUnit;

use Closure;
use SebastianBergmann\Comparator\Comparator;
use SebastianBergmann\Comparator\ComparisonFailure;
use SebastianBergmann\Comparator\Factory;

/**
 * Lets assertEquals() see inside collections. Without it, any two of one class are equal to PHPUnit.
 *
 * Values are compared by PHPUnit's rules. Order counts, except in sets and maps. Their keys match as
 * in the collection itself; objects and arrays that do not are then compared by PHPUnit's rules too.
 */
final class CollectionComparator extends Comparator
{
    private Factory $comparators;

    /** Call this once, from PHPUnit's bootstrap file. */
    public static function register(): void
    {
        Factory::getInstance()->register(new self());
    }

    /** Keeps a reference of our own, since the parent's is reached differently in each version of PHPUnit. */
    public function setFactory(Factory $factory): void
    {
        parent::setFactory($factory);
        $this->comparators = $factory;
    }

    public function accepts(mixed $expected, mixed $actual): bool
    {
        return Contents::canRead($expected) && Contents::canRead($actual);
    }

    /**
     * The parameters have no types because PHPUnit 9 declares none.
     *
     * @param object $expected
     * @param object $actual
     * @param float $delta
     * @param bool $canonicalize
     * @param bool $ignoreCase
     * @param list<array{object, object}> $processed pairs already entered, so that cycles end
     * @throws ComparisonFailure
     */
    public function assertEquals(
        $expected,
        $actual,
        $delta = 0.0,
        $canonicalize = false,
        $ignoreCase = false,
        array &$processed = [],
    ): void {
        if ($expected === $actual || in_array([$actual, $expected], $processed, true)) {
            return;
        }
        // A copy: a pair that failed while keys were being tried must not count as settled later.
        $entered = [...$processed, [$actual, $expected]];
        $compare = function (mixed $a, mixed $b) use ($delta, $canonicalize, $ignoreCase, $entered) {
            try {
                $this->comparators->getComparatorFor($a, $b)
                    ->assertEquals($a, $b, $delta, $canonicalize, $ignoreCase, $entered);
                return null;
            } catch (ComparisonFailure $failure) {
                return $failure;
            }
        };

        $ours = Contents::of($expected, $canonicalize);
        $theirs = Contents::of($actual, $canonicalize);
        $diff = new Diff($expected, $actual, $compare);
        $diff->addByLabel($ours->labelled, $theirs->labelled);
        self::addUnordered($diff, $ours->unordered, $theirs->unordered, $compare);
        $diff->assertEmpty();
    }

    /**
     * @param list<Entry> $ours
     * @param list<Entry> $theirs
     * @param Closure(mixed, mixed): ?ComparisonFailure $compare
     */
    private static function addUnordered(Diff $diff, array $ours, array $theirs, Closure $compare): void
    {
        $positions = new \Ds\Map();
        foreach ($theirs as $position => $entry) {
            $positions->put($entry->key, $position);
        }

        $unmatched = [];
        foreach ($ours as $entry) {
            $position = $positions->remove($entry->key, null);
            if ($position === null) {
                $unmatched[] = $entry;
            } else {
                $diff->addBoth($entry->label(), $entry->value, $theirs[$position]->value);
                unset($theirs[$position]);
            }
        }

        foreach ($unmatched as $entry) {
            $position = self::findLookalike($entry, $theirs, $compare);
            if ($position === null) {
                $diff->addMissing($entry->label(), $entry->value);
            } else {
                $diff->addEqual($entry->label(), $entry->value);
                unset($theirs[$position]);
            }
        }
        foreach ($theirs as $entry) {
            $diff->addUnexpected($entry->label(), $entry->value);
        }
    }

    /**
     * Scalars have no lookalikes: 1 and '1' are two keys, although PHPUnit calls them equal.
     *
     * @param array<int, Entry> $candidates
     * @param Closure(mixed, mixed): ?ComparisonFailure $compare
     */
    private static function findLookalike(Entry $entry, array $candidates, Closure $compare): ?int
    {
        if (!is_object($entry->key) && !is_array($entry->key)) {
            return null;
        }
        foreach ($candidates as $position => $candidate) {
            if (
                gettype($candidate->key) === gettype($entry->key)
                && $compare($entry->key, $candidate->key) === null
                && (!$entry->isKeyed || $compare($entry->value, $candidate->value) === null)
            ) {
                return $position;
            }
        }
        return null;
    }
}
