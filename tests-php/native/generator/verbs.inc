<?php

declare(strict_types=1);

/** Writes chains of verbs on a collection `$c`. The other variables are callbacks, named by role. */
final class Verbs
{
    public const VALUE_CLASSES = [
        Ds\Vector::class, Ds\Vector::class, Ds\Deque::class, Ds\Seq::class, Ds\ImmutableVector::class, Ds\Lazy::class,
        Ds\Lazy::class, Ds\Set::class, Ds\ImmutableSet::class, Ds\SortedSet::class,
    ];
    public const KEYED_CLASSES = [
        Ds\Map::class, Ds\Map::class, Ds\Record::class, Ds\ImmutableMap::class, Ds\LazyMap::class, Ds\LazyMap::class,
        Ds\SortedMap::class,
    ];

    /** These keep the kind of the entries, so any verb can follow. */
    public const STAGES = [
        'filter($test)', 'filter($test)', 'reject($test)', 'map($same)', 'map($same)', 'takeWhile($test)',
        'dropWhile($test)', 'unique($by)', 'sortedBy($by)', 'sorted($compare)', 'each($by)', 'lazy()', 'lazy()',
        'take(37)', 'drop(3)', 'map($meddle)', 'filter($meddle)',
    ];

    public const ENDINGS = [
        'map($by)', 'map($by)', 'map($number)->sum()', 'map($number)->max()', 'map($by)->unique()', 'filter($test)',
        'map($by)->join(",")', 'filter($test)->count()', 'filter($test)->isEmpty()', 'map($by)->take(2)',
        'reject($test)', 'reduce($fold, $initial)', 'reduce($fold, $initial)', 'reduce($fold)', 'any($test)',
        'all($test)', 'firstWhere($test)', 'lastWhere($test)', 'indexWhere($test)', 'indexWhere($test, 5)',
        'lastIndexWhere($test)', 'keyWhere($test)', 'lastKeyWhere($test)', 'min($by)', 'max($by)', 'takeWhile($test)',
        'dropWhile($test)', 'unique($by)', 'only($some, $byValue)', 'except($some, $byValue)', 'sortedBy($by)',
        'onlyKeys($someKeys, $byKey)', 'exceptKeys($someKeys, $byKey)', 'sortedBy($by, true)', 'ksortedBy($byKey)',
        'sortedBy($by, flags: SORT_STRING)', 'groupBy($by)', 'countBy($by)', 'keyBy($by)', 'partition($test)',
        'flatMap($several)', 'each($test)', 'mapRecursive($by)', 'sorted($compare)', 'sorted($compare)',
        'ksorted($compareKeys)', 'sumBy($number)', 'averageBy($number)', 'top(5, $by)', 'bottom(5, $by)',
        'duplicates($by)', 'mapWithKeys($several)', 'chunkWhile($compare)', 'scan($fold, $initial)',
        'joinOn($some, $byValue, $byValue, true)', 'mapValues($byValue)', 'joinOn($some, $byValue, $byValue)',
        'flatMap($several)->take(45)', 'flatMap($several)->drop(41)', 'flatMap($several)->map($meddle)',
        'flatMap($several)->map(fn ($x) => 6 / $x)', 'flatMap($several)->firstWhere(fn ($x) => $x > 7)',
        'scan($fold, $initial)->take(45)', 'scan($fold, $initial)->map(fn ($x) => 6 % ($x % 9))',
    ];

    /** Not every class has these, so they do not follow a stage. */
    public const DIRECT = [
        'apply($same)', 'apply($by)', 'removeWhere($test)', 'sort($compare)', 'ksort($compareKeys)',
        'binarySearch($some[0], $compare)', 'update($someKeys[0], $byValue)', 'getOrPut(-99, $byKey)',
        'onInsert($meddle)->filter($test)->map($by)',
    ];

    /** These take the entries from `$c`, and bring their own class. */
    public const VALUE_USES = [
        'drained(new Ds\Heap($c, $compare))',
        'churned(new Ds\Heap([], $compare), $c)',
        'churned(new Ds\PriorityMap($compare), $c)',
        'new Ds\SortedSet($c, $compare)',
        'Ds\Set::by($byValue, $c)',
        'churned(new Ds\SortedSet([], $compare), $c)',
        '[$d = new Ds\Deque($c), $d->onInsert($meddle)->apply($same)]',
        '[$d = Ds\Vector::of("non-null", $c), $d->apply($by)]',
        'Ds\Lazy::iterate($some[0], fn ($x) => $test($x) ? $some[1] : $some[2])->take(50)',
        'Ds\Lazy::range(-3, 300)->filter($test)->map($by)',
    ];
    public const KEYED_USES = [
        'new Ds\SortedMap($c, $compareKeys)',
        'churned(new Ds\SortedMap([], $compareKeys), $c)',
        '[$d = new Ds\Map($c), $d->onInsert($meddle)->apply($same)]',
        'Ds\Arr::mapRecursive($c, $by)',
    ];

    public function __construct(private Dice $dice)
    {
    }

    public function chain(string $class): string
    {
        $dice = $this->dice;
        if ($dice->oneIn(10)) {
            return $dice->pick(in_array($class, self::KEYED_CLASSES) ? self::KEYED_USES : self::VALUE_USES);
        }
        $direct = self::available(self::DIRECT, $class);
        if ($direct && $dice->oneIn(6)) {
            return '$c->' . $dice->pick($direct);
        }
        $chain = '$c';
        $endings = self::available(self::ENDINGS, $class);
        for ($left = $dice->pick([0, 0, 0, 1, 1, 2, 3]); $left > 0; $left--) {
            $chain .= '->' . $dice->pick(self::STAGES);
        }
        if (str_contains($chain, 'lazy()')) {
            $endings = self::available($endings, in_array($class, self::KEYED_CLASSES) ? 'Ds\LazyMap' : 'Ds\Lazy');
        }
        $chain .= '->' . $dice->pick($endings);
        return $dice->oneIn(5) ? "looped($chain)" : $chain;
    }

    /**
     * @param list<string> $calls
     * @return list<string>
     */
    private static function available(array $calls, string $class): array
    {
        return array_values(array_filter($calls, fn (string $call) => method_exists($class, strtok($call, '('))));
    }
}

/** Reads a result in a loop whose body changes what later callbacks read. */
function looped(mixed $result): mixed
{
    if (!is_iterable($result)) {
        return $result;
    }
    $seen = [];
    foreach ($result as $key => $value) {
        if (array_push($seen, [$key, $value]) % 4 === 1) {
            World::disturb('loop');
        }
    }
    return $seen;
}

/** @return list<mixed> */
function drained(Ds\Heap|Ds\PriorityMap $heap): array
{
    $popped = [];
    while (!$heap->isEmpty()) {
        $popped[] = $heap->pop();
    }
    return $popped;
}

/** Adds and removes entries one by one. In between, it changes what the comparator reads. */
function churned(Ds\Heap|Ds\PriorityMap|Ds\SortedSet|Ds\SortedMap $ordered, iterable $entries): array
{
    $seen = [];
    $count = 0;
    foreach ($entries as $key => $value) {
        match (true) {
            $ordered instanceof Ds\Heap => $ordered->push($value),
            $ordered instanceof Ds\PriorityMap => $ordered->put($count % 37, $value),
            $ordered instanceof Ds\SortedSet => [$seen[] = $ordered->rank($value), $ordered->add($value)],
            $ordered instanceof Ds\SortedMap => [$seen[] = $ordered->floor($key), $ordered->put($key, $value)],
        };
        if (++$count % 19 === 0) {
            World::disturb('churn');
            $seen[] = $ordered->pop();
        }
    }
    return [$seen, $ordered instanceof Ds\Heap || $ordered instanceof Ds\PriorityMap ? drained($ordered) : $ordered];
}
