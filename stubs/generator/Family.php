<?php

declare(strict_types=1);

namespace Ds\StubGenerator;

/** Which classes are alike, and what the placeholders of a description mean for each. */
final class Family
{
    /** Names that a description can use after `in`. A class stands for its subclasses too. */
    private const MEMBERS = [
        'sets' => ['Set', 'SortedSet', 'ImmutableSet'],
        'maps' => ['Map', 'SortedMap', 'ImmutableMap'],
        'keyed' => ['maps', 'LazyMap', 'PriorityMap', 'MultiMap', 'LruCache'],
        'sorted' => ['SortedSet', 'SortedMap'],
        'immutable' => ['ImmutableVector', 'ImmutableSet', 'ImmutableMap'],
        'lazy' => ['Lazy', 'LazyMap', 'Enumerable'],
        'lists' => ['Seq', 'ImmutableVector'],
        'mutableValues' => ['Seq', 'Set', 'SortedSet'],
        'mutableMaps' => ['Map', 'SortedMap'],
        'queues' => ['Stack', 'Queue', 'PriorityQueue', 'Heap'],
    ];

    /** @param list<string> $scope */
    public static function includes(array $scope, string $class): bool
    {
        foreach ($scope as $name) {
            $isIncluded = isset(self::MEMBERS[$name])
                ? self::includes(self::MEMBERS[$name], $class)
                : $name === $class || is_a("Ds\\$class", "Ds\\$name", true);
            if ($isIncluded) {
                return true;
            }
        }
        return false;
    }

    /** @return array<string, string> */
    public static function placeholders(string $class): array
    {
        $is = fn (string ...$scope): bool => self::includes($scope, $class);
        $keyed = $is('keyed', 'Page');
        [$list, $set, $map] = match (true) {
            $is('immutable') => ['ImmutableVector', 'ImmutableSet', 'ImmutableMap'],
            $is('lazy') => ['Lazy', 'Lazy', 'LazyMap'],
            default => ['Vector', 'Set', 'Map'],
        };
        $entry = $keyed ? 'TKey, TValue' : 'TValue';
        $plain = $keyed ? 'Map' : ($is('sets') ? 'Set' : 'Vector');
        $same = $class === 'Enumerable' ? 'Lazy<TValue>' : 'static';
        $value = $is('BitSet') ? 'int' : 'TValue';

        return [
            // What callbacks get, and what a map has where a list has none.
            '{entry}' => $entry,
            '{test}' => "callable($entry): mixed",
            // Psalm cannot type a closure's parameter from `static` alone.
            '{this}' => $class === 'Enumerable' ? 'static' : "$class<$entry>&static",
            '{key}' => $keyed ? 'TKey' : 'int',
            '{keys}' => $keyed ? 'TKey, ' : '',
            '{newKeys}' => $keyed ? 'TNewKey, ' : '',
            '{member}' => $keyed ? 'TKey' : 'TValue',
            '{item}' => $keyed ? 'Pair<TKey, TValue>' : 'TValue',
            // Whole result types.
            '{same}' => $same,
            '{widened}' => strtok($same, '<') . ($keyed ? '<TKey|TNewKey, TValue|TNew>' : '<TValue|TNew>'),
            '{reordered}' => $is('sorted') ? "$plain<$entry>" : $same,
            '{mutable}' => $is('immutable', 'lazy') ? "$plain<$entry>" : 'static',
            '{array}' => $class === 'Collection'
                ? '(TKey is array-key ? array<TKey, TValue> : array<array-key, TValue>)'
                : "list<$value>",
            '{numbers}' => '($start is float ? static<float> : ($end is float ? static<float> : '
                . '($step is float ? static<float> : static<int>)))',
            // Class names, which take type arguments.
            '{List}' => $list,
            '{Set}' => $set,
            '{Map}' => $map,
            '{Shape}' => $keyed ? $map : $list,
            '{Self}' => $class === 'Enumerable' ? 'Lazy' : $class,
            '{Lazy}' => $keyed ? 'LazyMap' : 'Lazy',
            '{Immutable}' => "Immutable$plain",
            '{Operand}' => $is('Set', 'Map') ? $plain : 'iterable',
        ];
    }
}
