<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

use Closure;
use Ds;
use stdClass;
use TypeError;

/** Costs that one call on plain entries does not show. */
final class Scenarios
{
    /** @return iterable<Probe> */
    public static function probes(): iterable
    {
        yield from self::underRules();
        yield from self::keys();
        yield from self::pipelines();
        yield from self::fewOfMany();
        yield from self::alternating();
        yield from self::depth();
        yield from self::everyday();
        yield from self::bitsAndCache();
    }

    /** @return iterable<Probe> */
    private static function bitsAndCache(): iterable
    {
        $dense = static fn (int $n): object => (new Ds\BitSet())->addRange(0, 4 * $n);
        foreach (['first', 'last'] as $end) {
            yield self::once("BitSet: draining by $end()", $dense, static function (Ds\BitSet $set) use ($end): void {
                while (!$set->isEmpty()) {
                    $set->remove($set->$end());
                }
            });
        }
        $full = static function (int $n): object {
            $cache = new Ds\LruCache($n);
            array_map($cache->put(...), range(1, $n), range(1, $n));
            return $cache;
        };
        yield self::steps('LruCache: put() when full', $full, static fn (Ds\LruCache $cache, int $i): mixed
            => $cache->put(-$i, $i));
        yield self::once('LruCache: get() and put() in foreach', $full, static function (Ds\LruCache $cache): void {
            foreach ($cache as $key => $value) {
                $cache->put("new $key", $cache->get($key, $value));
            }
        });
    }

    /** @return iterable<Probe> */
    private static function underRules(): iterable
    {
        $adders = [
            'Vector' => 'push', 'Deque' => 'unshift', 'Stack' => 'push', 'Queue' => 'push', 'Heap' => 'push',
            'Set' => 'add', 'SortedSet' => 'add', 'Map' => 'putAll', 'Record' => 'putAll', 'SortedMap' => 'putAll',
        ];
        foreach ($adders as $name => $method) {
            $isKeyed = $method === 'putAll';
            $typed = static fn (int $n): object => $isKeyed
                ? "Ds\\$name"::of('string', 'int', (new Input($n))->entries(true))
                : "Ds\\$name"::of('int', (new Input($n))->entries(false));
            $add = static fn (object $c, int $i, mixed $second): mixed => $isKeyed
                ? $c->putAll(["a$i" => $i, "b$i" => $second])
                : $c->$method(-2 * $i - 1, $second);
            yield self::steps("$name: two typed values at once", $typed, static fn (object $c, int $i): mixed
                => $add($c, $i, -2 * $i - 2));
            yield self::steps(
                "$name: two values at once through a hook",
                static fn (int $n): object => $typed($n)->onInsert(static fn () => null),
                static fn (object $c, int $i): mixed => $add($c, $i, -2 * $i - 2),
            );
            yield self::steps("$name: a refused insert", $typed, static function (object $c, int $i) use ($add): void {
                try {
                    $add($c, $i, 'not an int');
                } catch (TypeError) {
                    // Undoing the first value is what is timed.
                }
            });
            yield self::steps("$name: tryAdd() of two", $typed, static fn (object $c, int $i): mixed
                => $c->tryAdd(["a$i" => -$i, "b$i" => 'not an int']));
        }
    }

    /** @return iterable<Probe> */
    private static function keys(): iterable
    {
        $tagged = static function (object $key, int $i): object {
            $key->tag = $i;
            return $key;
        };
        $keys = [
            'ImmutableVector subclasses' => static fn (int $i): object
                => $tagged(new class ([1]) extends Ds\ImmutableVector {
                    public int $tag;
                }, $i),
            'ImmutableSet subclasses' => static fn (int $i): object
                => $tagged(new class ([1]) extends Ds\ImmutableSet {
                    public int $tag;
                }, $i),
            'ImmutableMap subclasses' => static fn (int $i): object
                => $tagged(new class ([1]) extends Ds\ImmutableMap {
                    public int $tag;
                }, $i),
            'NAN' => static fn (): float => NAN,
            'rows that hold NAN' => static fn (): array => array_combine(['score'], [NAN]),
            'ImmutableVectors that hold NAN' => static fn (): object => new Ds\ImmutableVector([NAN]),
            'rows that differ deep down' => static fn (int $i): array => [[[[[[[[[[$i]]]]]]]]]],
            'rows that differ late' => static fn (int $i): array => [...range(1, 20), $i],
            'rows that differ in a key' => static fn (int $i): array => ["k$i" => 1],
            'rows that differ in an object' => static fn (): array => [new stdClass()],
            'ImmutableSets with one sum' => static fn (int $i): object => new Ds\ImmutableSet([$i, -$i]),
            'ImmutableMaps from a key to itself' => static fn (int $i): object => new Ds\ImmutableMap([$i => $i]),
            'fractions' => static fn (int $i): float => 1 / ($i + 1),
            'multiples of 2**32' => static fn (int $i): int => $i << 32,
        ];
        foreach ($keys as $name => $key) {
            yield self::once(
                "countBy() on $name",
                static fn (int $n): object => new Ds\Vector(array_map($key, range(1, $n))),
                static fn (Ds\Vector $values): object => $values->countBy(),
            );
        }
    }

    /** @return iterable<Probe> */
    private static function pipelines(): iterable
    {
        $merges = [
            'merge() calls' => static fn (object $all, int $i): object => $all->merge(["k$i" => $i]),
            'merge() calls on pipelines' => static fn (object $all, int $i): object
                => $all->merge(new $all(["k$i" => $i])),
        ];
        foreach (['Lazy', 'LazyMap'] as $class) {
            foreach ($merges as $name => $merge) {
                yield self::once(
                    "$class: reading after n $name",
                    static fn (int $n): object => array_reduce(range(1, $n), $merge, new ("Ds\\$class")([])),
                    iterator_count(...),
                );
            }
        }
    }

    /** @return iterable<Probe> */
    private static function fewOfMany(): iterable
    {
        $maps = ['Map', 'Record', 'ImmutableMap', 'SortedMap'];
        $all = ['Vector', 'Deque', 'Seq', 'ImmutableVector', 'Set', 'ImmutableSet', 'SortedSet', ...$maps];
        $others = ['PriorityMap', 'MultiMap', 'BitSet', 'LruCache', 'Lazy', 'LazyMap'];
        $firstStep = static function (iterable $c): mixed {
            foreach ($c as $value) {
                return $value;
            }
            return null;
        };
        $steps = [
            'onlyKeys() with two keys' => [$maps, static fn (object $c, int $i): object
                => $c->onlyKeys(["k$i", 'k' . (count($c) - 1)])],
            'sample(1)' => [$all, static fn (object $c): object => $c->sample(1)],
            'first step of foreach' => [[...$all, ...$others], $firstStep],
        ];
        foreach ($steps as $name => [$classes, $step]) {
            foreach ($classes as $class) {
                yield self::steps("$class: $name", self::instance($class), $step);
            }
        }
    }

    /**
     * Pairs of calls, of which one could undo what keeps the other quick.
     *
     * @return iterable<Probe>
     */
    private static function alternating(): iterable
    {
        yield self::steps('Set: remove(), then get() and indexOf()', self::instance('Set'), static function (
            Ds\Set $set,
        ): void {
            $set->remove($set->get(intdiv(count($set), 2)));
            $set->indexOf($set->last());
        });
        yield self::steps('Map: remove(), then skip()', self::instance('Map'), static fn (Ds\Map $map): mixed
            => $map->remove($map->skip(intdiv(count($map), 2))->key));
        yield self::steps('Map: prepend(), then append()', self::instance('Map'), static fn (Ds\Map $map): object
            => $map->prepend($map->last()->key, 0)->append($map->skip(1)->key, 0));
        yield self::steps('Record: a missing accessor', self::instance('Record'), static fn (Ds\Record $record): bool
            => $record->hasNoSuchField());
        yield self::steps('Record: a new entry by accessor', self::instance('Record'), static fn (
            Ds\Record $record,
            int $i,
        ): object => $record->{"setField$i"}($i));
        yield self::steps('Record: [] after removing the last', self::instance('Record'), static function (
            Ds\Record $record,
        ): void {
            $record[] = 1;
            $record->remove($record->last()->key);
        });
    }

    /** @return iterable<Probe> */
    private static function depth(): iterable
    {
        $values = static fn (int $n): array => range(1, $n);
        $chain = static fn (array $values): object => array_reduce(
            $values,
            static fn (Ds\Tree $parent, int $value): object => $parent->add(new Ds\Tree($value)),
            new Ds\Tree(),
        );
        yield self::once('Tree: building a chain', $values, $chain);
        foreach (['depthFirst', 'breadthFirst'] as $walk) {
            yield self::once(
                "Tree: $walk() of a chain",
                static fn (int $n): object => $chain($values($n))->root(),
                static fn (Ds\Tree $root): int => count($root->$walk()),
            );
        }
        $lists = [
            'a list' => static fn (int $n): object => new Ds\Map(['list' => $values($n)]),
            'a list from fromRecursive()' => static fn (int $n): object
                => Ds\Map::fromRecursive(['list' => $values($n)]),
        ];
        foreach ($lists as $name => $make) {
            yield self::steps("Map: setPath() appending to $name", $make, static fn (Ds\Map $map, int $i): object
                => $map->setPath('list.[]', $i));
        }
        yield self::steps(
            'MultiMap: put() under one key',
            static fn (int $n): object => new Ds\MultiMap(['key' => $values($n)]),
            static fn (Ds\MultiMap $map, int $i): mixed => $map->put('key', $i),
        );
        foreach (['Map', 'ImmutableMap', 'LazyMap'] as $class) {
            yield self::once(
                "$class: undot() into one level",
                static fn (int $n): object => (new ("Ds\\$class")(['level' => $values($n)]))->dot(),
                static fn (object $flat): int => count($flat->undot()),
            );
        }
    }

    /**
     * Inputs that make a naive selection, join or set quadratic.
     *
     * @return iterable<Probe>
     */
    private static function everyday(): iterable
    {
        $orders = [
            'ascending values' => static fn (int $n): array => range(1, $n),
            'equal values' => static fn (int $n): array => array_fill(0, $n, 1),
            'values that rise and fall' => static fn (int $n): array => [...range(1, $n), ...range($n, 1)],
        ];
        $itself = static fn (int $value): int => $value;
        foreach (['Vector', 'Lazy'] as $class) {
            foreach ($orders as $name => $values) {
                $make = static fn (int $n): object => new ("Ds\\$class")($values($n));
                yield self::once("$class: median() of $name", $make, static fn (object $c): float => $c->median());
                yield self::once("$class: top() of half of $name", $make, static fn (object $c): int
                    => count($c->top(intdiv(count($c), 2))));
            }
            yield self::once("$class: joinOn() itself", self::instance($class), static fn (object $c): int
                => count($c->joinOn($c, $itself, $itself)));
            yield self::once(
                "$class: whereIn() with n floats",
                static fn (int $n): object => new ("Ds\\$class")(array_chunk(range(1.0, $n), 1)),
                static fn (object $c): int => count($c->whereIn('0', $c->pluck('0'))),
            );
        }
        yield self::steps(
            'Set::by(): add(), contains() and remove()',
            static fn (int $n): object => Ds\Set::by($itself, range(1, $n)),
            static function (Ds\Set $set, int $i): void {
                $set->add(-$i);
                $set->contains($i);
                $set->remove($i);
            },
        );
    }

    private static function instance(string $class): Closure
    {
        return static fn (int $n): object => (new Input($n))->instance("Ds\\$class");
    }

    /** A step that may take O(log n), on what $make gives for n. */
    private static function steps(string $name, Closure $make, Closure $step): Probe
    {
        return new Probe($name, Cost::Logarithmic, static function (int $n) use ($make, $step): Closure {
            $subject = $make($n);
            return static fn (int $i): mixed => $step($subject, $i);
        });
    }

    /** Work that may take O(n log n), on what $make gives for n. */
    private static function once(string $name, Closure $make, Closure $work): Probe
    {
        return new Probe($name, Cost::Linear, static function (int $n) use ($make, $work): Closure {
            $subject = $make($n);
            return static fn (): mixed => $work($subject);
        });
    }
}
