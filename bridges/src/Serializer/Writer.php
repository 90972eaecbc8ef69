<?php

declare(strict_types=1);

namespace Ds\Bridge\Serializer;

use ArrayObject;
use BackedEnum;
use Ds;
use Exception;
use Fiber;
use ReflectionMethod;
use stdClass;
use Symfony\Component\Serializer\Exception\CircularReferenceException;
use Symfony\Component\Serializer\Exception\NotNormalizableValueException;
use Symfony\Component\Serializer\Normalizer\NormalizerInterface;

/**
 * Turns one collection into plain data, without draining it.
 *
 * @internal
 */
final class Writer
{
    /**
     * For each collection being written, how many ordinary objects enclose it. In the context, this would be
     * copied at each level and spoil Symfony's cache keys.
     *
     * @var array<string, int>
     */
    private static array $inProgress = [];

    /** @param array<string, mixed> $context */
    private function __construct(
        private readonly object $collection,
        private readonly NormalizerInterface $normalizer,
        private readonly ?string $format,
        private readonly array $context,
    ) {
    }

    /** @param array<string, mixed> $context */
    public static function write(
        object $collection,
        NormalizerInterface $normalizer,
        ?string $format,
        array $context,
    ): mixed {
        // A cycle through an ordinary object is for Symfony to find, as its handler may be one that we cannot see.
        $id = spl_object_id($collection) . ' in ' . spl_object_id(Fiber::getCurrent() ?? $collection);
        $objectsPassed = array_sum($context['circular_reference_limit_counters'] ?? []);
        $earlier = self::$inProgress[$id] ?? null;
        if ($earlier === $objectsPassed) {
            $handler = $context['circular_reference_handler'] ?? throw new CircularReferenceException(
                'Cannot normalize ' . get_debug_type($collection) . ': it contains itself.',
            );
            return $handler($collection, $format, $context);
        }

        self::$inProgress[$id] = $objectsPassed;
        try {
            return (new self($collection, $normalizer, $format, $context))->contents();
        } finally {
            if ($earlier === null) {
                unset(self::$inProgress[$id]);
            } else {
                self::$inProgress[$id] = $earlier;
            }
        }
    }

    private function contents(): mixed
    {
        $collection = $this->collection;
        if (Shape::isCustom($collection)) {
            $data = $collection->jsonSerialize();
            return $data instanceof stdClass ? $this->asObject($this->each((array) $data)) : $this->value($data);
        }

        $properties = $this->properties();
        return match (Shape::of($collection)) {
            Shape::Values => $this->each($collection->toArray()),
            Shape::Entries => $this->entries($properties),
            Shape::Priorities => $this->each($this->valuesWithPriorities()),
            Shape::Pair, Shape::Page => $this->each($properties),
            Shape::Tree => array_key_exists('children', $properties)
                ? throw $this->refusal('its property $children has the name that its children take')
                : $this->each($properties + ['children' => iterator_to_array($collection, false)]),
            default => throw $this->refusal('normalize the collection that it came from'),
        };
    }

    /** @return array<string, mixed> the properties, provided that the shape has a place for each */
    private function properties(): array
    {
        $hasPlace = $this->collection instanceof Ds\Record
            || in_array(Shape::of($this->collection), [Shape::Pair, Shape::Page, Shape::Tree], true);
        $properties = [];
        foreach (get_mangled_object_vars($this->collection) as $mangled => $value) {
            $name = preg_replace('/^\0.*\0/s', '', (string) $mangled);
            if ($name === 'dsInstanceMacros' || in_array($name, $this->context['ignored_attributes'] ?? [], true)) {
                continue;
            }
            if (!$hasPlace || $name !== (string) $mangled) {
                throw $this->refusal(
                    "its property \$$name would be lost; override jsonSerialize(), or put it in \"ignored_attributes\"",
                );
            }
            $properties[$name] = $value;
        }
        return $properties;
    }

    /**
     * @param array<string, mixed> $properties
     * @return array<mixed>|ArrayObject<array-key, mixed>
     */
    private function entries(array $properties): array|ArrayObject
    {
        $data = $this->each($properties);
        foreach ($this->collection as $key => $value) {
            $name = $this->key($key);
            if (array_key_exists($name, $data)) {
                throw $this->refusal("two of its keys would both be \"$name\"; normalize its pairs() instead");
            }
            $data[$name] = $this->value($value);
        }
        // Only JSON tells whether fromRecursive() made a Map from a list.
        $wasList = array_is_list($data) && $this->collection instanceof Ds\Map
            && $this->collection->keys()->all(is_int(...)) && is_array($this->collection->jsonSerialize());
        return $wasList ? $data : $this->asObject($data);
    }

    private function key(mixed $key): int|string
    {
        $name = match (true) {
            $key instanceof BackedEnum => $key->value,
            is_float($key) && is_finite($key) => json_encode($key),
            is_object($key) => $this->value($key),
            default => $key,
        };
        return is_int($name) || is_string($name) ? $name : throw $this->refusal(
            'a key of type ' . get_debug_type($key) . ' has no form as a string; normalize its pairs() instead',
        );
    }

    /**
     * Keeps a map with the keys 0, 1, 2 ... from becoming a JSON list. Not every encoder takes an ArrayObject.
     *
     * @param array<mixed> $data
     * @return array<mixed>|ArrayObject<array-key, mixed>
     */
    private function asObject(array $data): array|ArrayObject
    {
        $isWanted = str_contains($this->format ?? '', 'json')
            || ($data === [] && ($this->context['preserve_empty_objects'] ?? false));
        return $isWanted && array_is_list($data) ? new ArrayObject($data) : $data;
    }

    /** @return list<array{value: mixed, priority: mixed}> */
    private function valuesWithPriorities(): array
    {
        try {
            $payload = (new ReflectionMethod(Ds\PriorityQueue::class, '__serialize'))->invoke($this->collection);
        } catch (Exception) {
            throw $this->refusal('a queue with hooks does not show its priorities');
        }
        $entries = array_filter($payload, is_int(...), ARRAY_FILTER_USE_KEY);
        return array_map(fn (array $entry): array => ['value' => $entry[0], 'priority' => $entry[1]], $entries);
    }

    /**
     * @param array<mixed> $values
     * @return array<mixed>
     */
    private function each(array $values): array
    {
        return array_map($this->value(...), $values);
    }

    private function value(mixed $value): mixed
    {
        return $value === null || is_scalar($value)
            ? $value
            : $this->normalizer->normalize($value, $this->format, $this->context);
    }

    private function refusal(string $reason): NotNormalizableValueException
    {
        $class = get_debug_type($this->collection);
        return new NotNormalizableValueException("Cannot normalize $class: $reason.");
    }
}
