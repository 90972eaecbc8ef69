<?php

/**
 * Each verb, defined on a plain list of [key, value] with no help from the extension.
 * A collection is described as shape() describes it, so a comparison covers its class too.
 */

declare(strict_types=1);

require __DIR__ . '/receivers.inc';

/** Collections as [class, entries], all the way down. A LazyMap is collected first. */
function shape(mixed $value): mixed
{
    return match (true) {
        is_array($value) => array_map(shape(...), $value),
        $value instanceof Ds\Pair => ['pair', shape($value->key), shape($value->value)],
        $value instanceof Box => ['box', shape($value->content)],
        $value instanceof Ds\LazyMap => [$value::class, shape(entries($value->mutable()))],
        $value instanceof Traversable => [$value::class, shape(entries($value))],
        default => $value,
    };
}

function keys_equal(mixed $a, mixed $b): bool
{
    return $a instanceof Id ? $a->equals($b) : $a === $b;
}

/** What where() asks of a field. */
function compares(mixed $ours, string $operator, mixed $theirs): bool
{
    $isNumber = fn (mixed $value): bool => is_int($value) || is_float($value);
    $isEqual = $isNumber($ours) && $isNumber($theirs) ? $ours == $theirs : keys_equal($ours, $theirs);
    if ($operator === '=' || $operator === '!=') {
        return $isEqual === ($operator === '=');
    }
    if ($ours === null || $theirs === null) {
        return $isEqual && str_ends_with($operator, '=');
    }
    return match ($operator) {
        '<' => $ours < $theirs,
        '<=' => $ours <= $theirs,
        '>' => $ours > $theirs,
        '>=' => $ours >= $theirs,
    };
}

/** @param list<mixed> $values */
function position_in(array $values, mixed $sought): ?int
{
    return array_key_first(array_filter($values, fn (mixed $value): bool => keys_equal($value, $sought)));
}

/**
 * Equal keys become one entry, with the first key and whatever $reduce makes of the values.
 *
 * @param list<array{mixed, mixed}> $entries
 * @return list<array{mixed, mixed}>
 */
function merge_keys(array $entries, Closure $reduce): array
{
    $keys = $groups = [];
    foreach ($entries as [$key, $value]) {
        $position = position_in($keys, $key) ?? array_push($keys, $key) - 1;
        $groups[$position][] = $value;
    }
    return array_map(null, $keys, array_map($reduce, $groups));
}

final class Model
{
    /** @param list<array{mixed, mixed}> $entries */
    public function __construct(private string $class, private array $entries)
    {
    }

    /** @return array<string, Closure> by verb, with the parameters of the verb */
    public function definitions(): array
    {
        return $this->questions() + $this->selections() + $this->reshapings() + $this->summaries() + $this->fields();
    }

    /** @return array<string, Closure> */
    private function questions(): array
    {
        $is = fn (mixed $sought): Closure => on_value(fn (mixed $value): bool => keys_equal($value, $sought));
        $value = fn (?int $at, mixed $default): mixed => $at === null ? $default : $this->entries[$at][1];
        $key = fn (?int $at): mixed => $at === null ? null : $this->entries[$at][0];
        $search = [
            fn ($value, $from = 0) => $key($this->first($is($value), $from)),
            fn ($value, $from = null) => $key($this->last($is($value), $from)),
            fn ($callback, $from = 0) => $key($this->first($callback, $from)),
            fn ($callback, $from = null) => $key($this->last($callback, $from)),
        ];
        $names = is_keyed($this->class)
            ? ['keyOf', 'lastKeyOf', 'keyWhere', 'lastKeyWhere']
            : ['indexOf', 'lastIndexOf', 'indexWhere', 'lastIndexWhere'];
        return array_combine($names, $search) + [
            'isNotEmpty' => fn () => $this->entries !== [],
            'any' => fn ($callback = null) => $this->first($callback) !== null,
            'all' => fn ($callback = null) => $this->prefixLength($callback) === count($this->entries),
            'firstWhere' => fn ($callback, $default = null) => $value($this->first($callback), $default),
            'lastWhere' => fn ($callback, $default = null) => $value($this->last($callback), $default),
            'min' => fn ($by = null) => ($this->ordered($this->measures($by), false)[0] ?? self::underflow())[1],
            'max' => fn ($by = null) => ($this->ordered($this->measures($by), true)[0] ?? self::underflow())[1],
            'average' => fn () => (float) array_sum($this->values()) / (count($this->entries) ?: self::underflow()),
            'join' => fn ($glue = '') => implode($glue, $this->values()),
        ];
    }

    /** @return array<string, Closure> */
    private function selections(): array
    {
        $slice = fn (int $start, ?int $length = null): array => $this->same(
            array_slice($this->entries, $start, $length),
        );
        $sides = function (array $truths): array {
            $matches = array_intersect_key($this->entries, array_filter($truths));
            return [$this->same($matches), $this->same(array_diff_key($this->entries, $matches))];
        };
        $among = function (int $half, array $wanted, ?Closure $by) use ($sides): array {
            $wanted = array_map($by, $wanted);
            $ours = array_map($by, array_column($this->entries, $half));
            return $sides(array_map(fn (mixed $one): bool => position_in($wanted, $one) !== null, $ours));
        };
        $definitions = [
            'partition' => fn ($callback) => $sides($this->measures($callback)),
            'reject' => fn ($callback) => $sides($this->measures($callback))[1],
            'takeWhile' => fn ($callback) => $slice(0, $this->prefixLength($callback)),
            'dropWhile' => fn ($callback) => $slice($this->prefixLength($callback)),
            'take' => fn ($count) => $count < 0 ? $slice($count) : $slice(0, $count),
            'drop' => fn ($count) => $count < 0 ? $slice(0, $count) : $slice($count),
            'nth' => fn ($step, $offset = 0) => $this->same(
                array_column(array_chunk(array_slice($this->entries, $offset), $step), 0),
            ),
            'unique' => fn ($by = null) => $this->same(array_column($this->groups($by, current(...)), 1)),
            'only' => fn ($values, $by = null) => $among(1, $values, $by)[0],
            'except' => fn ($values, $by = null) => $among(1, $values, $by)[1],
            'sortedBy' => fn ($by = null, $descending = false) => $this->reordered(
                $this->ordered($this->measures($by), $descending),
            ),
            'shuffled' => fn ($randomizer) => $this->reordered($randomizer->shuffleArray($this->entries)),
        ];
        return $definitions + (!is_keyed($this->class) ? [] : [
            'onlyKeys' => fn ($keys, $by = null) => $among(0, $keys, $by)[0],
            'exceptKeys' => fn ($keys, $by = null) => $among(0, $keys, $by)[1],
            'ksortedBy' => fn ($by = null, $descending = false) => $this->reordered(
                $this->ordered(array_map($by, array_column($this->entries, 0)), $descending),
            ),
        ]);
    }

    /** @return array<string, Closure> */
    private function reshapings(): array
    {
        $mapIfKeyed = fn (array $entries): array => is_keyed($this->class)
            ? $this->map($entries)
            : $this->list(array_column($entries, 1));
        return [
            'chunk' => fn ($size) => $this->list(array_map($this->same(...), array_chunk($this->entries, $size))),
            'groupBy' => fn ($by) => $this->map($this->groups($by, $this->same(...))),
            'countBy' => fn ($by = null) => $this->map($this->groups($by, count(...))),
            'keyBy' => fn ($by) => $this->map(array_map(null, $this->measures($by), $this->values())),
            'flip' => fn () => $this->map(array_map(array_reverse(...), $this->entries)),
            'flatMap' => fn ($callback) => $this->list(
                array_merge(...array_map(array_values(...), $this->measures($callback))),
            ),
            'flatten' => fn ($depth = 1) => $mapIfKeyed(self::numbered(self::flattened($this->entries, $depth))),
            'column' => $this->column(...),
            'zip' => fn ($other) => $this->list(array_slice(
                array_map(fn (mixed $a, mixed $b): array => ['pair', $a, $b], $this->values(), $other),
                0,
                min(count($other), count($this->entries)),
            )),
            'combine' => $this->combine(...),
            'mapInto' => fn ($class) => $mapIfKeyed(
                array_map(fn (array $entry): array => [$entry[0], shape(new $class($entry[1]))], $this->entries),
            ),
        ];
    }

    /** @return array<string, Closure> */
    private function summaries(): array
    {
        $ranked = fn (bool $descending): Closure => fn ($count, $by = null) => $this->reordered(
            array_slice($this->ordered($this->measures($by), $descending), 0, $count),
        );
        $indexed = ['indexed' => fn () => $this->map(entries($this->values()))];
        $mapValues = ['mapValues' => fn ($callback) => $this->same(
            array_map(fn (array $entry): array => [$entry[0], $callback($entry[1])], $this->entries),
        )];
        return (is_keyed($this->class) ? $mapValues : $indexed) + [
            'sumBy' => fn ($by) => array_sum($this->measures($by)),
            'averageBy' => fn ($by) => (float) array_sum($this->measures($by))
                / (count($this->entries) ?: self::underflow()),
            'median' => fn () => $this->percentile(50),
            'percentile' => $this->percentile(...),
            'top' => $ranked(true),
            'bottom' => $ranked(false),
            'firstOr' => fn ($default = null) => [...$this->values(), $default][0],
            'lastOr' => fn ($default = null) => [...array_reverse($this->values()), $default][0],
            'duplicates' => function ($by = null) {
                $measures = $this->measures($by);
                $isRepeat = fn (int $at): bool => position_in($measures, $measures[$at]) < $at;
                return $this->same(array_filter($this->entries, $isRepeat, ARRAY_FILTER_USE_KEY));
            },
            'mapWithKeys' => fn ($callback) => $this->map(
                array_merge(...array_map(entries(...), $this->measures($callback))),
            ),
            'sliding' => $this->sliding(...),
            'chunkWhile' => $this->chunkWhile(...),
            'scan' => $this->scan(...),
            'joinOn' => $this->joinOn(...),
        ];
    }

    /** @return array<string, Closure> for fields of one step, which hold null or scalars where they are compared */
    private function fields(): array
    {
        $plucked = fn (string $field): array => array_map(
            fn (mixed $row): mixed => is_array($row) ? $row[$field] ?? null : null,
            $this->values(),
        );
        $having = fn (string $field, Closure $test): array => $this->same(
            array_intersect_key($this->entries, array_filter($plucked($field), $test)),
        );
        return [
            'pluck' => fn ($field, $keyField = null) => $keyField === null
                ? $this->list($plucked($field))
                : $this->map(array_map(null, $plucked($keyField), $plucked($field))),
            'where' => fn ($field, ...$test) => $having(
                $field,
                fn (mixed $ours): bool => compares($ours, ...(count($test) === 1 ? ['=', ...$test] : $test)),
            ),
            'whereIn' => fn ($field, $values) => $having(
                $field,
                fn (mixed $ours): bool => array_filter($values, fn ($theirs) => compares($ours, '=', $theirs)) !== [],
            ),
            'orderedBy' => function (...$fields) use ($plucked) {
                $positions = array_keys($this->entries);
                foreach (array_reverse($fields) as $field) {
                    $measures = array_replace(array_flip($positions), $plucked(ltrim($field, '-')));
                    $field[0] === '-' ? arsort($measures) : asort($measures);
                    $positions = array_keys($measures);
                }
                return $this->reordered(array_map(fn (int $at): array => $this->entries[$at], $positions));
            },
        ];
    }

    private function percentile(float $percent): float
    {
        $values = $this->values() ?: self::underflow();
        sort($values);
        $rank = $percent / 100 * (count($values) - 1);
        [$below, $above] = [$values[(int) floor($rank)], $values[(int) ceil($rank)]];
        return $below + ($above - $below) * ($rank - floor($rank));
    }

    /** @return array{string, mixed} */
    private function sliding(int $size, int $step = 1): array
    {
        $windows = [];
        for ($start = 0; $start + $size <= count($this->entries); $start += $step) {
            $windows[] = $this->same(array_slice($this->entries, $start, $size));
        }
        return $this->list($windows);
    }

    /** @return array{string, mixed} */
    private function chunkWhile(Closure $callback): array
    {
        $runs = [];
        foreach ($this->entries as $at => $entry) {
            $goesOn = $at > 0 && $callback($this->entries[$at - 1][1], $entry[1]);
            $runs[count($runs) - (int) $goesOn][] = $entry;
        }
        return $this->list(array_map($this->same(...), $runs));
    }

    /** @return array{string, mixed} */
    private function scan(Closure $callback, mixed $initial = null): array
    {
        return $this->list($this->measures(function (mixed ...$entry) use ($callback, &$initial): mixed {
            return $initial = $callback($initial, ...$entry);
        }));
    }

    /**
     * @param list<mixed> $others
     * @return array{string, mixed}
     */
    private function joinOn(array $others, Closure $ourKey, Closure $theirKey, bool $keepUnmatched = false): array
    {
        $pairs = [];
        foreach ($this->values() as $ours) {
            $key = $ourKey($ours);
            $matches = array_filter($others, fn (mixed $theirs): bool => keys_equal($key, $theirKey($theirs)));
            foreach ($matches ?: ($keepUnmatched ? [null] : []) as $theirs) {
                $pairs[] = ['pair', $ours, $theirs];
            }
        }
        return $this->list($pairs);
    }

    private static function underflow(): never
    {
        throw new UnderflowException();
    }

    /** @return list<mixed> */
    private function values(): array
    {
        return array_column($this->entries, 1);
    }

    /** @param array{mixed, mixed} $entry */
    private function measure(?Closure $callback, array $entry): mixed
    {
        return $callback ? $callback(...array_slice($entry, is_keyed($this->class) ? 0 : 1)) : $entry[1];
    }

    /** @return list<mixed> */
    private function measures(?Closure $callback): array
    {
        return array_map(fn (array $entry): mixed => $this->measure($callback, $entry), $this->entries);
    }

    private function first(?Closure $callback, int $from = 0, bool $truth = true): ?int
    {
        foreach (array_slice($this->entries, $from, preserve_keys: true) as $position => $entry) {
            if ((bool) $this->measure($callback, $entry) === $truth) {
                return $position;
            }
        }
        return null;
    }

    private function last(Closure $callback, ?int $from = null): ?int
    {
        $searched = array_slice($this->entries, 0, $from === null || $from === -1 ? null : $from + 1);
        return array_key_last(array_filter((new self($this->class, $searched))->measures($callback)));
    }

    private function prefixLength(?Closure $callback): int
    {
        return $this->first($callback, truth: false) ?? count($this->entries);
    }

    /**
     * @param list<mixed> $measures
     * @return list<array{mixed, mixed}>
     */
    private function ordered(array $measures, bool $descending): array
    {
        $descending ? arsort($measures) : asort($measures);
        return array_values(array_replace($measures, $this->entries));
    }

    /** @return list<array{mixed, mixed}> */
    private function groups(?Closure $by, Closure $reduce): array
    {
        return merge_keys(array_map(null, $this->measures($by), $this->entries), $reduce);
    }

    /**
     * @param list<array{mixed, mixed}> $entries
     * @return list<array{mixed, mixed}>
     */
    private static function flattened(array $entries, int $depth): array
    {
        $unkeyed = fn (mixed $value): array => [null, $value, 'listed'];
        $inner = fn (array $level): array => array_is_list($level) ? array_map($unkeyed, $level) : entries($level);
        $open = fn (array $entry): array => $depth > 0 && is_array($entry[1])
            ? self::flattened($inner($entry[1]), $depth - 1)
            : [$entry];
        return array_merge(...array_map($open, $entries));
    }

    /**
     * Appends what came from a list, and what would overwrite that.
     *
     * @param list<array{mixed, mixed}> $entries
     * @return list<array{mixed, mixed}>
     */
    private static function numbered(array $entries): array
    {
        $isAppended = [-1 => false];
        foreach ($entries as &$entry) {
            $isIndex = is_int($entry[0]) || is_string($entry[0]) && $entry[0] === (string) (int) $entry[0];
            if (isset($entry[2]) || $isIndex && ($isAppended[$entry[0]] ?? false)) {
                $entry = [$index = max(array_keys($isAppended)) + 1, $entry[1]];
                $isAppended[$index] = true;
            } elseif ($isIndex) {
                $isAppended[$entry[0]] = false;
            }
        }
        return $entries;
    }

    /** @return array{string, mixed} */
    private function column(int|string $field, int|string|null $keyField = null): array
    {
        $has = fn (mixed $row): bool => is_array($row)
            && array_key_exists($field, $row) && array_key_exists($keyField ?? $field, $row);
        $rows = array_filter($this->values(), $has);
        return $keyField === null
            ? $this->list(array_column($rows, $field))
            : $this->map(array_map(null, array_column($rows, $keyField), array_column($rows, $field)));
    }

    /**
     * @param array<mixed> $values
     * @return array{string, mixed}
     */
    private function combine(array $values): array
    {
        if (is_keyed($this->class)) {
            $matched = array_filter($this->entries, fn (array $entry): bool => array_key_exists($entry[0], $values));
            return $this->map(array_map(fn (array $entry): array => [$entry[1], $values[$entry[0]]], $matched));
        }
        count($values) === count($this->entries) or throw new LengthException();
        return $this->map(array_map(null, $this->values(), $values));
    }

    /**
     * @param array<array{mixed, mixed}> $entries
     * @return array{string, mixed}
     */
    private function same(array $entries): array
    {
        $entries = is_keyed($this->class) ? array_values($entries) : entries(array_column($entries, 1));
        return [same_class($this->class), $entries];
    }

    /**
     * @param list<array{mixed, mixed}> $entries
     * @return array{string, mixed}
     */
    private function reordered(array $entries): array
    {
        [$class, $entries] = $this->same($entries);
        return [str_replace('Sorted', '', $class), $entries];
    }

    /**
     * @param list<mixed> $values
     * @return array{string, mixed}
     */
    private function list(array $values): array
    {
        return [list_class($this->class), entries($values)];
    }

    /**
     * @param array<array{mixed, mixed}> $entries
     * @return array{string, mixed}
     */
    private function map(array $entries): array
    {
        return [map_class($this->class), merge_keys($entries, fn (array $values): mixed => end($values))];
    }
}
