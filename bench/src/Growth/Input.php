<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

use Ds;
use ReflectionClass;

/** The entries of one size and variant, and an instance of any class that holds them. */
final class Input
{
    /** @var array<string, array<mixed>> */
    private static array $entries = [];

    public function __construct(public readonly int $size, public readonly Variant $variant = Variant::Plain)
    {
    }

    public static function isKeyed(string $class): bool
    {
        return method_exists($class, 'hasKey') || $class === Ds\Arr::class;
    }

    public function key(int $position): string
    {
        return "k$position";
    }

    /** Distinct, and in no order. */
    public function value(int $position): int|array
    {
        $number = ($position + 1) * 1_299_709 % 15_485_863;
        return $this->variant === Variant::Rows ? [$number, $position] : $number;
    }

    /** @return array<mixed> as many entries as the size, from the position $first */
    public function entries(bool $isKeyed, int $first = 0): array
    {
        $name = json_encode([$this->size, $this->variant === Variant::Rows, $isKeyed, $first]);
        if (!isset(self::$entries[$name])) {
            $positions = range($first, $first + $this->size - 1);
            $values = array_map($this->value(...), $positions);
            self::$entries[$name] = $isKeyed ? array_combine(array_map($this->key(...), $positions), $values) : $values;
        }
        return self::$entries[$name];
    }

    public function instance(string $class, int $first = 0): object
    {
        $entries = $this->entries(self::isKeyed($class), $first);
        return match ($class) {
            Ds\PriorityQueue::class => self::filled(new $class(), 'push', $entries),
            Ds\PriorityMap::class, Ds\MultiMap::class => self::filled(new $class(), 'put', $entries),
            Ds\Tree::class => self::tree($entries),
            Ds\Page::class => (new Ds\Vector($entries))->page(2, 10),
            Ds\Field::class => Ds\field('0'),
            Ds\CollectionIterator::class => (new Ds\Vector($entries))->getIterator(),
            Ds\Enumerable::class => new EnumerableUser($entries),
            Ds\Macros::class => new MacrosUser(),
            default => $this->constructed(new ReflectionClass($class), $entries, $first),
        };
    }

    /** @param array<mixed> $entries */
    private function constructed(ReflectionClass $class, array $entries, int $first): object
    {
        $constructor = $class->getConstructor();
        if (in_array(($constructor?->getParameters()[0] ?? null)?->name, ['values', 'source'], true)) {
            return $class->newInstance($entries);
        }
        $arguments = new Arguments($this, $class->name, null);
        $instance = $class->newInstanceArgs($constructor === null ? [] : $arguments->of($constructor, $first));
        return $class->hasMethod('put') ? self::filled($instance, 'put', $entries) : $instance;
    }

    /** @param array<mixed> $entries */
    private static function filled(object $collection, string $method, array $entries): object
    {
        foreach ($entries as $key => $value) {
            $collection->$method($key, $value);
        }
        return $collection;
    }

    /** @param list<mixed> $values */
    private static function tree(array $values): Ds\Tree
    {
        $root = new Ds\Tree();
        foreach ($values as $value) {
            $root->add(new Ds\Tree($value));
        }
        return $root;
    }
}
