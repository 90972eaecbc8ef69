<?php

declare(strict_types=1);

namespace Ds\Bridge\Serializer;

use Closure;
use Ds;
use InvalidArgumentException;
use ReflectionClass;
use ReflectionProperty;
use Symfony\Component\Serializer\Exception\ExceptionInterface;
use Symfony\Component\Serializer\Exception\LogicException;
use TypeError;
use ValueError;

/**
 * Makes a collection from plain data. Bad data is a NotNormalizableValueException, and a class that no data
 * could fill is a LogicException.
 *
 * @internal
 */
final class Reader
{
    /** @param class-string $class */
    public static function create(string $class, Input $input): object
    {
        self::checkShape($class);
        $reflection = new ReflectionClass($class);
        $parameters = $reflection->getConstructor()?->getParameters() ?? [];
        $ownsConstructor = $reflection->getConstructor()?->isUserDefined();
        $takesEachValue = Shape::of($class) === Shape::Values && $parameters !== [] && $parameters[0]->isVariadic();

        return self::guarded($input, $class, fn (): object => match (true) {
            $class === Ds\Page::class => self::page($input),
            !$reflection->isInstantiable() => throw self::unfit($class, 'it cannot be instantiated'),
            $takesEachValue => new $class(...self::values(
                $reflection->newInstanceWithoutConstructor(),
                $input,
                (string) ($parameters[0]->getType() ?? 'mixed'),
            )),
            self::isPipeline($class) => $ownsConstructor
                ? throw self::unfit($class, 'it has a source of its own')
                : new $class(self::fill(is_a($class, Ds\Lazy::class, true) ? new Ds\Vector() : new Ds\Map(), $input)),
            $parameters !== [] && !$parameters[0]->isOptional() => throw self::unfit(
                $class,
                "its constructor needs \${$parameters[0]->name}; pass an instance as \"object_to_populate\"",
            ),
            default => self::fill(new $class(), $input),
        });
    }

    /** Replaces the contents. An immutable collection gives a new one with its rules. */
    public static function populate(object $target, Input $input): object
    {
        if ($target instanceof Ds\Page || self::isPipeline($target::class)) {
            return self::create($target::class, $input);
        }
        self::checkShape($target::class);
        return self::guarded($input, $target::class, function () use ($target, $input): object {
            // A trial run, so that bad data leaves the target as it was.
            $trial = self::fill(clone $target, $input);
            return self::isImmutable($target) ? $trial : self::fill($target, $input);
        });
    }

    private static function fill(object $collection, Input $input): object
    {
        return match (Shape::of($collection)) {
            Shape::Values => self::fillValues($collection, $input),
            Shape::Entries => self::fillEntries($collection, $input),
            Shape::Priorities => self::fillPriorities($collection, $input),
            Shape::Pair => self::fillPair($collection, $input),
            Shape::Tree => self::fillTree($collection, $input),
        };
    }

    /** @return list<mixed> in the order in which they go in */
    private static function values(object $collection, Input $input, string $otherwise = 'mixed'): array
    {
        $type = $collection instanceof Ds\BitSet ? 'int' : self::type($collection, 'valueType');
        $type = $type === 'mixed' ? $otherwise : $type;
        $values = array_map(fn (Input $item): mixed => $item->value($type), $input->items());
        return $collection instanceof Ds\Stack ? array_reverse($values) : $values;
    }

    private static function fillValues(object $collection, Input $input): object
    {
        $values = self::values($collection, $input);
        if (self::isImmutable($collection)) {
            return $collection->take(0)->merge($values);
        }
        $collection->clear();
        $isSet = $collection instanceof Ds\Set || $collection instanceof Ds\SortedSet
            || $collection instanceof Ds\BitSet;
        $isSet ? $collection->add(...$values) : $collection->push(...$values);
        return $collection;
    }

    private static function fillEntries(object $map, Input $input): object
    {
        $entries = $input->entries();
        if ($map instanceof Ds\Record) {
            $entries = self::setProperties($map, $entries);
        }
        if ($map instanceof Ds\LruCache && count($entries) > $map->capacity()) {
            throw $input->refusal("Expected at most {$map->capacity()} entries.", 'array');
        }

        $isImmutable = self::isImmutable($map);
        $isImmutable ? $map = $map->take(0) : $map->clear();
        [$keyType, $valueType] = [self::type($map, 'keyType'), self::type($map, 'valueType')];
        $expected = 0;
        foreach ($entries as $name => $entry) {
            $key = $entry->key($name, $keyType);
            $values = $map instanceof Ds\MultiMap
                ? array_map(fn (Input $item): mixed => $item->value(), $entry->items())
                : [$entry->value($valueType)];
            $isImmutable ? $map = $map->with($key, ...$values) : $map->put($key, ...$values);
            // A MultiMap has no key without values.
            $expected += $values === [] ? 0 : 1;
            if ($map->count() !== $expected) {
                throw $entry->refusal("The key \"$name\" would replace an earlier one.", 'array');
            }
        }
        return $map;
    }

    private static function fillPriorities(Ds\PriorityQueue $queue, Input $input): Ds\PriorityQueue
    {
        $queue->clear();
        foreach ($input->items() as $item) {
            $fields = $item->fields('value', 'priority');
            $queue->push($fields['value']->value($queue->valueType()), $fields['priority']->value());
        }
        return $queue;
    }

    private static function fillPair(Ds\Pair $pair, Input $input): Ds\Pair
    {
        $fields = $input->fields('key', 'value');
        [$pair->key, $pair->value] = [$fields['key']->value(), $fields['value']->value()];
        return $pair;
    }

    private static function fillTree(Ds\Tree $node, Input $input): Ds\Tree
    {
        $fields = self::setProperties($node, $input->entries());
        foreach (array_diff_key($fields, ['children' => true]) as $name => $field) {
            throw $field->refusal(get_debug_type($node) . " has no public property \"$name\".", 'array');
        }
        foreach (iterator_to_array($node, false) as $child) {
            $child->detach();
        }
        foreach (isset($fields['children']) ? $fields['children']->items() : [] as $child) {
            $node->add(self::create($node::class, $child));
        }
        return $node;
    }

    private static function page(Input $input): Ds\Page
    {
        $fields = $input->fields('items', 'number', 'size', 'total', 'pageCount');
        $numbers = array_map(fn (string $name): int => $fields[$name]->value('int'), ['number', 'size', 'total']);
        $items = array_map(fn (Input $item): mixed => $item->value(), $fields['items']->entries());
        return Ds\Page::of(array_is_list($items) ? new Ds\Vector($items) : new Ds\Map($items), ...$numbers);
    }

    /**
     * @param array<Input> $fields
     * @return array<Input> those that are not public properties
     */
    private static function setProperties(object $object, array $fields): array
    {
        foreach ((new ReflectionClass($object))->getProperties(ReflectionProperty::IS_PUBLIC) as $property) {
            $field = $property->isStatic() ? null : $fields[$property->name] ?? null;
            if ($field === null) {
                continue;
            }
            $value = $field->value((string) ($property->getType() ?? 'mixed'));
            if (!$property->isReadOnly() || !$property->isInitialized($object)) {
                $property->setValue($object, $value);
            } elseif ($property->getValue($object) !== $value) {
                throw $field->refusal("The property \"$property->name\" is readonly.", (string) $property->getType());
            }
            unset($fields[$property->name]);
        }
        return $fields;
    }

    /** Reports what a collection's rules refuse as bad data. */
    private static function guarded(Input $input, string $class, Closure $make): object
    {
        try {
            return $make();
        } catch (TypeError | ValueError | InvalidArgumentException $error) {
            throw $error instanceof ExceptionInterface ? $error : $input->refusal($error->getMessage(), $class, $error);
        }
    }

    private static function checkShape(string $class): void
    {
        if (Shape::of($class) === Shape::None) {
            throw self::unfit($class, 'denormalize a collection, and call cursor()');
        }
        if (Shape::isCustom($class)) {
            throw self::unfit($class, 'it overrides jsonSerialize(), so it needs a denormalizer of its own');
        }
    }

    private static function type(object $collection, string $method): string
    {
        return method_exists($collection, $method) ? $collection->$method() : 'mixed';
    }

    private static function isImmutable(object $collection): bool
    {
        return $collection instanceof Ds\ImmutableVector || $collection instanceof Ds\ImmutableSet
            || $collection instanceof Ds\ImmutableMap;
    }

    private static function isPipeline(string $class): bool
    {
        return is_a($class, Ds\Lazy::class, true) || is_a($class, Ds\LazyMap::class, true);
    }

    private static function unfit(string $class, string $reason): LogicException
    {
        return new LogicException("Cannot denormalize $class: $reason.");
    }
}
