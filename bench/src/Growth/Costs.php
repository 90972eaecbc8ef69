<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

/** The costs that docs/performance.md promises. A method that is not listed may take O(n log n). */
final class Costs
{
    private const SEQUENCES = 'Seq Vector Deque ImmutableVector';
    private const MAPS = 'Map Record ImmutableMap';
    private const SETS = 'Set ImmutableSet';
    private const SORTED = 'SortedMap SortedSet';
    private const HEAPS = 'PriorityQueue Heap PriorityMap';
    private const OFFSETS = 'offsetGet offsetSet offsetExists offsetUnset';

    /** Each row is a cost, classes, and the methods that have this cost on those of the classes that have them. */
    public const TABLE = [
        [Cost::Constant, self::SEQUENCES . ' Stack Queue', 'get set push pop shift unshift peek first last'],
        [Cost::Constant, self::SEQUENCES, 'append prepend swap offsetGet offsetSet offsetExists'],
        [Cost::Constant, self::MAPS, 'put get hasKey remove first last ' . self::OFFSETS],
        [Cost::Constant, self::MAPS, 'append prepend getOrPut update increment hasPath getPath setPath removePath'],
        [Cost::Constant, self::SETS, 'add addIfAbsent contains remove first last'],
        [Cost::Logarithmic, 'ImmutableVector', 'with withAt'],
        [Cost::Logarithmic, 'ImmutableSet ImmutableMap', 'with without withPath'],
        [Cost::Logarithmic, self::MAPS, 'skip'],
        [Cost::Logarithmic, self::SETS, 'get offsetGet indexOf lastIndexOf'],
        [Cost::Constant, self::HEAPS, 'peek get hasKey'],
        [Cost::Logarithmic, self::HEAPS, 'push pop put remove'],
        [Cost::Logarithmic, self::SORTED, 'put add addIfAbsent get hasKey contains remove ' . self::OFFSETS],
        [Cost::Logarithmic, self::SORTED, 'floor ceiling lower higher rank skip first last shift pop'],
        [Cost::Logarithmic, 'SortedMap', 'getOrPut update increment'],
        [Cost::Logarithmic, 'SortedSet', 'min max indexOf lastIndexOf'],
        [Cost::Constant, 'MultiMap', 'put get hasKey remove'],
        [Cost::Constant, 'BitSet', 'add remove contains first last count isEmpty copy'],
        [Cost::Constant, 'LruCache', 'get put getOrPut peek hasKey remove count isEmpty copy ' . self::OFFSETS],
        [Cost::Constant, 'Tree', 'add remove detach count'],
        [Cost::Constant, self::SEQUENCES . ' ' . self::MAPS . ' ' . self::SETS, 'count isEmpty copy immutable mutable'],
        [Cost::Constant, self::SORTED . ' ' . self::HEAPS . ' Stack Queue MultiMap', 'count isEmpty copy'],
        [Cost::Constant, self::SEQUENCES . ' ' . self::MAPS . ' ' . self::SETS, 'firstOr lastOr'],
        [Cost::Logarithmic, self::SORTED, 'firstOr lastOr'],
    ];

    /** Methods that exist for an interface, and always throw. */
    private const REFUSING = [
        ['ImmutableVector ImmutableSet ImmutableMap', 'offsetSet offsetUnset'],
        ['Stack Queue', 'offsetGet offsetExists offsetUnset'],
        ['Set SortedSet ImmutableSet', 'offsetExists offsetUnset'],
    ];

    /** @param string $class without its namespace */
    public static function of(string $class, string $method): Cost
    {
        foreach (self::TABLE as [$cost, $classes, $methods]) {
            if (self::lists($classes, $class) && self::lists($methods, $method)) {
                return $cost;
            }
        }
        return Cost::Linear;
    }

    public static function alwaysThrows(string $class, string $method): bool
    {
        foreach (self::REFUSING as [$classes, $methods]) {
            if (self::lists($classes, $class) && self::lists($methods, $method)) {
                return true;
            }
        }
        return false;
    }

    private static function lists(string $words, string $word): bool
    {
        return in_array($word, explode(' ', $words), true);
    }
}
