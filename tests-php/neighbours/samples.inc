<?php

declare(strict_types=1);

/**
 * Every class that holds values of any type. They come from Reflection, so that a new one cannot be forgotten.
 *
 * @return list<class-string>
 */
function container_classes(): array
{
    $holdsValues = fn (ReflectionClass $class): bool => $class->isIterable() && $class->name !== Ds\BitSet::class
        && (!$class->isFinal() || in_array($class->name, [Ds\Page::class, Ds\Cursor::class], true));
    return array_keys(array_filter((new ReflectionExtension('ds'))->getClasses(), $holdsValues));
}

/** An instance that holds each of the two values once. */
function sample(string $class, string $first, string $second): object
{
    $filled = function (callable $add) use ($class, $first, $second): object {
        $sample = new $class();
        $add($sample, $first, 2);
        $add($sample, $second, 1);
        return $sample;
    };
    return match ($class) {
        Ds\PriorityQueue::class => $filled(fn ($queue, $value, $rank) => $queue->push($value, $rank)),
        Ds\PriorityMap::class => $filled(fn ($map, $value, $rank) => $map->put($value, $rank)),
        Ds\MultiMap::class => $filled(fn ($map, $value) => $map->put('key', $value)),
        Ds\LruCache::class => $class::__set_state([[0, $first], [1, $second], 'capacity' => 2]),
        Ds\Tree::class => $filled(fn ($tree, $value) => $tree->add(new Ds\Tree($value))),
        Ds\Page::class => (new Ds\Vector([$first, $second]))->page(1, 10),
        default => new $class([$first, $second]),
    };
}
