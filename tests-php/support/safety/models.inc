<?php

/**
 * A collection beside a plain array that must hold the same.
 *
 * The array holds numbers, each of which stands for a value: see value_for(). It maps keys to
 * values in a map, keys to priorities in a PriorityMap and keys to lists in a MultiMap. Otherwise
 * it is a list, in the order of insertion or position.
 */

declare(strict_types=1);

require_once __DIR__ . '/probe.inc';

/** Each type has this many numbers: few enough that keys meet again. */
const NUMBERS_PER_TYPE = 40;
const TYPES = 5;
const PROBE_TYPE = 3;

function value_for(int $number): mixed
{
    return match (intdiv($number, NUMBERS_PER_TYPE)) {
        0 => $number,
        1 => $number + 0.5,
        2 => "s$number",
        PROBE_TYPE => new Probe($number),
        4 => [$number, "s$number"],
    };
}

/** The inverse of value_for(), or -1 for a value that it cannot have given. */
function number_for(mixed $value): int
{
    $number = number_of($value);
    $isGenuine = $value instanceof Probe ? $value->isIntact()
        : $number >= 0 && $number < TYPES * NUMBERS_PER_TYPE && $value === value_for($number);
    return $isGenuine ? $number : -1;
}

/**
 * @param array<int> $numbers
 * @return array<mixed>
 */
function values_for(array $numbers): array
{
    return array_map(value_for(...), $numbers);
}

/** @return array<int|list<int>> the numbers of the values, under those of the keys if `$keyed` */
function numbers_in(iterable $iterable, bool $keyed = false): array
{
    $numbers = [];
    foreach ($iterable as $key => $value) {
        $index = $keyed ? number_for($key) : count($numbers);
        // A key that comes twice must not pass for one.
        $index = isset($numbers[$index]) ? -2 : $index;
        $numbers[$index] = $value instanceof Ds\Vector ? numbers_in($value) : number_for($value);
    }
    return $numbers;
}

final class Modelled
{
    public const FAMILIES = [
        'sequence' => ['Ds\Vector', 'Ds\Deque', 'Ds\Seq'],
        'line' => ['Ds\Stack', 'Ds\Queue'],
        'set' => ['Ds\Set', 'Ds\SortedSet'],
        'map' => ['Ds\Map', 'Ds\SortedMap', 'Ds\Record'],
        'heap' => ['Ds\Heap'],
        'priority queue' => ['Ds\PriorityQueue'],
        'priority map' => ['Ds\PriorityMap'],
        'multimap' => ['Ds\MultiMap'],
        'tree' => ['Ds\Tree'],
    ];

    public object $real;
    /** @var array<int, int|list<int>> */
    public array $model = [];
    public bool $isHooked = false;
    public readonly bool $isKeyed;
    public readonly bool $isSorted;
    public readonly bool $hasComparator;

    /** @param int $type the type of most values, so that they stay unboxed for a while; TYPES mixes all */
    public function __construct(public readonly string $family, public readonly string $class, private int $type)
    {
        $this->isKeyed = in_array($family, ['map', 'priority map', 'multimap'], true);
        $this->isSorted = str_starts_with($class, 'Ds\Sorted');
        $this->hasComparator = $this->isSorted || $family === 'heap' || $family === 'priority map';
        $this->real = $this->hasComparator ? new $class(comparator: compare_numbers(...)) : new $class();
    }

    public function __clone()
    {
        $this->real = clone $this->real;
    }

    public function number(): int
    {
        $type = $this->type === TYPES || mt_rand(0, 199) === 0 ? mt_rand(0, TYPES - 1) : $this->type;
        return $type * NUMBERS_PER_TYPE + mt_rand(0, NUMBERS_PER_TYPE - 1);
    }

    /** @return list<int> */
    public function numbers(): array
    {
        return array_map($this->number(...), array_fill(0, mt_rand(0, 6), null));
    }

    /** A Record takes only ints and strings. */
    public function key(): int
    {
        return $this->class === 'Ds\Record' ? $this->number() % NUMBERS_PER_TYPE + mt_rand(0, 1) * 2 * NUMBERS_PER_TYPE
            : $this->number();
    }

    /** Sometimes one past the end. */
    public function index(): int
    {
        return mt_rand(0, count($this->model));
    }

    /** @return array<int, int|list<int>> the model in the order of `foreach` */
    public function expected(): array
    {
        $model = $this->model;
        match (true) {
            $this->class === 'Ds\Stack' => $model = array_reverse($model),
            $this->class === 'Ds\SortedMap' => ksort($model),
            $this->class === 'Ds\SortedSet' => sort($model),
            $this->family === 'heap' => rsort($model),
            $this->family === 'priority map' => arsort($model),
            $this->family === 'priority queue' => usort($model, fn (int $a, int $b): int => compare_priorities($b, $a)),
            default => null,
        };
        return $model;
    }

    /** @return array<int, int|list<int>> */
    public function actual(): array
    {
        return match ($this->family) {
            'line', 'priority queue' => numbers_in($this->real->toArray()),
            'tree' => numbers_in($this->real->children()->column('value')),
            default => numbers_in($this->real, $this->isKeyed),
        };
    }

    public function verify(): void
    {
        Problems::unlessSame($this->expected(), $this->actual(), "contents of $this->class");
        Problems::unlessSame(count($this->model), count($this->real), "count() of $this->class");
    }
}

/** Many values tie, so that their order shows. */
function priority_of(int $number): int
{
    return $number % 5;
}

function compare_priorities(int $a, int $b): int
{
    return priority_of($a) <=> priority_of($b);
}
