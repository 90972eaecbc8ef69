<?php

/** The classes that share the vocabulary, and ways to fill and read any of them alike. */

declare(strict_types=1);

require __DIR__ . '/../support/contract.inc';

/** The least that the trait needs. */
class Stream implements IteratorAggregate
{
    use Ds\Enumerable;

    /** @param iterable<mixed> $values */
    public function __construct(private iterable $values)
    {
    }

    public function getIterator(): Generator
    {
        yield from $this->values;
    }
}

enum Suit
{
    case Hearts;
    case Spades;
}

/** Equal by number, with a hash that often collides. */
final class Id implements Ds\Hashable
{
    public function __construct(public readonly int $number)
    {
    }

    public function hash(): int
    {
        return $this->number % 2;
    }

    public function equals(mixed $other): bool
    {
        return $other instanceof self && $other->number === $this->number;
    }
}

final class Box
{
    public function __construct(public readonly mixed $content)
    {
    }
}

const SETS = [Ds\Set::class, Ds\SortedSet::class, Ds\ImmutableSet::class];
const SORTED = [Ds\SortedSet::class, Ds\SortedMap::class];
const IMMUTABLE = [Ds\ImmutableVector::class, Ds\ImmutableSet::class, Ds\ImmutableMap::class];
const LAZY = [Ds\Lazy::class, Ds\LazyMap::class, Stream::class];
const MUTABLE_MAPS = [Ds\Map::class, Ds\Record::class, Ds\SortedMap::class];
const MUTABLE = [...SEQUENCES, Ds\Set::class, Ds\SortedSet::class, ...MUTABLE_MAPS];
const KEYED = [...MUTABLE_MAPS, Ds\ImmutableMap::class, Ds\LazyMap::class];
const UNKEYED = [...SEQUENCES, Ds\ImmutableVector::class, ...SETS, Ds\Lazy::class, Stream::class];
const VOCABULARY = [...UNKEYED, ...KEYED];
// A SortedSet needs values that can be ordered.
define('ANY_VALUES', without(VOCABULARY, [Ds\SortedSet::class]));

function is_keyed(string $class): bool
{
    return in_array($class, KEYED, true);
}

/**
 * @param list<class-string> $classes
 * @param list<class-string> $unwanted
 * @return list<class-string>
 */
function without(array $classes, array $unwanted): array
{
    return array_values(array_diff($classes, $unwanted));
}

/** The classes of a result that is "same", a "list" or a "map". */
function same_class(string $class): string
{
    return $class === Stream::class ? Ds\Lazy::class : $class;
}

function list_class(string $class): string
{
    return in_array($class, LAZY) ? Ds\Lazy::class
        : (in_array($class, IMMUTABLE) ? Ds\ImmutableVector::class : Ds\Vector::class);
}

function map_class(string $class): string
{
    return in_array($class, LAZY) ? Ds\LazyMap::class
        : (in_array($class, IMMUTABLE) ? Ds\ImmutableMap::class : Ds\Map::class);
}

/** @return list<mixed> */
function read(iterable $iterable): array
{
    return array_column(entries($iterable), 1);
}

/** @param list<array{mixed, mixed}> $entries */
function yielding(array $entries): Generator
{
    foreach ($entries as [$key, $value]) {
        yield $key => $value;
    }
}

/** @param array<mixed> $expected the keys and values that foreach should give */
function gives(string $class, array $expected, object $actual): void
{
    same([$class, entries($expected)], [$actual::class, entries($actual)]);
}

/**
 * A keyed class gets the keys 'a', 'b', 'c' and so on. For a set the values must be distinct and ascending.
 *
 * @param list<mixed> $values
 */
function receiver(string $class, array $values): object
{
    $letters = array_slice(range('a', 'z'), 0, count($values));
    return new $class(is_keyed($class) ? array_combine($letters, $values) : $values);
}
