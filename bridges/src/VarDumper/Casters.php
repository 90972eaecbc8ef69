<?php

declare(strict_types=1);

namespace Ds\Bridge\VarDumper;

use Ds;
use ReflectionMethod;
use Symfony\Component\VarDumper\Caster\Caster;
use Symfony\Component\VarDumper\Caster\ConstStub;
use Symfony\Component\VarDumper\Caster\DsCaster;
use Symfony\Component\VarDumper\Caster\DsPairStub;
use Symfony\Component\VarDumper\Cloner\AbstractCloner;
use Symfony\Component\VarDumper\Cloner\Stub;

/** What dump() shows of the classes that Symfony does not know. No caster drains, moves or uses up its object. */
final class Casters
{
    /** A BitSet takes 128 times its size as an array. This is the number of items that a cloner keeps by default. */
    private const MOST_BITS = 2500;

    public static function register(): void
    {
        AbstractCloner::$defaultCasters = [
            ...AbstractCloner::$defaultCasters,
            // This replaces Symfony's, which would run first and force every key into an array.
            Ds\Collection::class => [self::class, 'castCollection'],
            Ds\ImmutableVector::class => [self::class, 'castImmutable'],
            Ds\ImmutableSet::class => [self::class, 'castImmutable'],
            Ds\ImmutableMap::class => [self::class, 'castImmutable'],
            Ds\Lazy::class => [self::class, 'castPipeline'],
            Ds\LazyMap::class => [self::class, 'castPipeline'],
        ];
    }

    /**
     * @param array<mixed> $shown
     * @return array<mixed>
     */
    public static function castCollection(Ds\Collection $collection, array $shown, Stub $stub, bool $isNested): array
    {
        $shown += self::types($collection);
        $isKeyed = $collection instanceof Ds\SortedMap || $collection instanceof Ds\PriorityMap
            || $collection instanceof Ds\MultiMap || $collection instanceof Ds\LruCache;
        if (!$isKeyed && !$collection instanceof Ds\BitSet) {
            return DsCaster::castCollection($collection, $shown, $stub, $isNested);
        }

        $shown[Caster::PREFIX_VIRTUAL . 'count'] = $collection->count();
        $shown[Caster::PREFIX_VIRTUAL . 'capacity'] = $collection->capacity();
        if ($collection instanceof Ds\BitSet) {
            $stub->cut += max(0, $collection->count() - self::MOST_BITS);
            return $shown + $collection->lazy()->take(self::MOST_BITS)->toArray();
        }
        foreach ($collection as $key => $value) {
            $shown[] = new DsPairStub($key, $value);
        }
        return $shown;
    }

    /**
     * @param array<mixed> $shown has the entries already, from __debugInfo()
     * @return array<mixed>
     */
    public static function castImmutable(
        Ds\ImmutableVector|Ds\ImmutableSet|Ds\ImmutableMap $collection,
        array $shown,
    ): array {
        return self::types($collection) + [Caster::PREFIX_VIRTUAL . 'count' => $collection->count()] + $shown;
    }

    /**
     * @param array<mixed> $shown
     * @return array<mixed>
     */
    public static function castPipeline(Ds\Lazy|Ds\LazyMap $pipeline, array $shown): array
    {
        return $shown + [Caster::PREFIX_VIRTUAL . 'entries' => new ConstStub('not read')];
    }

    /** @return array<string, string> */
    private static function types(object $collection): array
    {
        $isKeyed = $collection instanceof Ds\Map || $collection instanceof Ds\SortedMap
            || $collection instanceof Ds\ImmutableMap || $collection instanceof Ds\PriorityMap;
        $types = [];
        foreach ($isKeyed ? ['keyType', 'valueType'] : ['valueType'] as $method) {
            // Another library's Collection may have a method of this name that does something else.
            $isOurs = method_exists($collection, $method) && (new ReflectionMethod($collection, $method))->isInternal();
            if ($isOurs && $collection->$method() !== 'mixed') {
                $types[Caster::PREFIX_VIRTUAL . $method] = $collection->$method();
            }
        }
        return $types;
    }
}
