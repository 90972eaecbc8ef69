<?php

declare(strict_types=1);

namespace Ds\Bridge\Serializer;

use Ds;
use ReflectionMethod;

/**
 * The form that a class takes as plain data.
 *
 * @internal
 */
enum Shape
{
    case Values;
    case Entries;
    case Priorities;
    case Pair;
    case Tree;
    case Page;
    /** Not data. Symfony would move a Cursor to read it. */
    case None;

    public const CLASSES = [
        Ds\Seq::class => self::Values,
        Ds\Stack::class => self::Values,
        Ds\Queue::class => self::Values,
        Ds\Heap::class => self::Values,
        Ds\Set::class => self::Values,
        Ds\SortedSet::class => self::Values,
        Ds\BitSet::class => self::Values,
        Ds\ImmutableVector::class => self::Values,
        Ds\ImmutableSet::class => self::Values,
        Ds\Lazy::class => self::Values,
        Ds\Map::class => self::Entries,
        Ds\SortedMap::class => self::Entries,
        Ds\PriorityMap::class => self::Entries,
        Ds\MultiMap::class => self::Entries,
        Ds\LruCache::class => self::Entries,
        Ds\ImmutableMap::class => self::Entries,
        Ds\LazyMap::class => self::Entries,
        Ds\PriorityQueue::class => self::Priorities,
        Ds\Pair::class => self::Pair,
        Ds\Tree::class => self::Tree,
        Ds\Page::class => self::Page,
        Ds\Cursor::class => self::None,
    ];

    public static function of(object|string $class): ?self
    {
        foreach (self::CLASSES as $base => $shape) {
            if (is_a($class, $base, allow_string: true)) {
                return $shape;
            }
        }
        return null;
    }

    /** Whether a subclass chooses its own form. */
    public static function isCustom(object|string $class): bool
    {
        return method_exists($class, 'jsonSerialize')
            && (new ReflectionMethod($class, 'jsonSerialize'))->isUserDefined();
    }
}
