<?php

declare(strict_types=1);

namespace Ds\PHPUnit;

use Ds;
use PHPUnit\Framework\MockObject\Stub;
use Throwable;

/**
 * What a collection holds, read without draining it or moving it.
 *
 * @internal
 */
final class Contents
{
    private const LISTS = [
        Ds\Seq::class, Ds\ImmutableVector::class, Ds\Stack::class, Ds\Queue::class, Ds\Heap::class, Ds\Lazy::class,
    ];
    private const SETS = [Ds\Set::class, Ds\SortedSet::class, Ds\ImmutableSet::class, Ds\BitSet::class];
    private const MAPS = [
        Ds\Map::class, Ds\SortedMap::class, Ds\ImmutableMap::class, Ds\LazyMap::class, Ds\MultiMap::class,
        Ds\PriorityMap::class, Ds\LruCache::class,
    ];
    private const OTHERS = [Ds\PriorityQueue::class, Ds\Tree::class, Ds\Page::class, Ds\Cursor::class];

    /**
     * @param array<string, mixed> $labelled properties and ordered values, by what precedes each in a diff
     * @param list<Entry> $unordered
     */
    private function __construct(public readonly array $labelled, public readonly array $unordered)
    {
    }

    /** A test double has no contents to read, so it is left to PHPUnit. */
    public static function canRead(mixed $value): bool
    {
        return self::isAnyOf($value, [...self::LISTS, ...self::SETS, ...self::MAPS, ...self::OTHERS])
            && !$value instanceof Stub;
    }

    /** @param bool $sorted whether to sort ordered values, as assertEqualsCanonicalizing() does with arrays */
    public static function of(object $collection, bool $sorted = false): self
    {
        $labelled = [];
        foreach (get_mangled_object_vars($collection) as $name => $value) {
            // A private property is named after its class, which keeps it apart from a parent's.
            $labelled['$' . str_replace("\0", '::', ltrim((string) $name, "\0*")) . ' = '] = $value;
        }
        if ($collection instanceof Ds\Cursor) {
            $labelled['position() = '] = $collection->position();
        }

        $values = self::orderedValues($collection);
        if ($sorted) {
            sort($values);
        }
        foreach ($values as $position => $value) {
            $labelled["$position => "] = $value;
        }
        return new self($labelled, self::unorderedEntries($collection));
    }

    /** @return list<mixed> */
    private static function orderedValues(object $collection): array
    {
        return match (true) {
            self::isAnyOf($collection, self::LISTS) => array_values($collection->toArray()),
            $collection instanceof Ds\PriorityQueue => self::valuesWithPriorities($collection),
            $collection instanceof Ds\Tree => iterator_to_array($collection, false),
            $collection instanceof Ds\Cursor => iterator_to_array(clone $collection, false),
            default => [], // a Page has its items in a property
        };
    }

    /** @return list<Entry> */
    private static function unorderedEntries(object $collection): array
    {
        $entries = [];
        if (self::isAnyOf($collection, self::MAPS)) {
            // A LazyMap may repeat a key until it is collected.
            foreach ($collection instanceof Ds\LazyMap ? new Ds\Map($collection) : $collection as $key => $value) {
                $entries[] = new Entry($key, $value, isKeyed: true);
            }
        } elseif (self::isAnyOf($collection, self::SETS)) {
            foreach ($collection as $value) {
                $entries[] = new Entry($value, $value, isKeyed: false);
            }
        }
        return $entries;
    }

    /**
     * Only the serialized form shows priorities. A queue with hooks has none, and gives just its values.
     *
     * @param Ds\PriorityQueue<mixed> $queue
     * @return list<mixed>
     */
    private static function valuesWithPriorities(Ds\PriorityQueue $queue): array
    {
        try {
            return array_values(array_filter($queue->__serialize(), is_int(...), ARRAY_FILTER_USE_KEY));
        } catch (Throwable) {
            return $queue->toArray();
        }
    }

    /** @param list<class-string> $classes */
    private static function isAnyOf(mixed $value, array $classes): bool
    {
        foreach ($classes as $class) {
            if ($value instanceof $class) {
                return true;
            }
        }
        return false;
    }
}
