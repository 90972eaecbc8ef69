--TEST--
serialize(), var_export(), JSON and toArray() give back every entry, or throw
--FILE--
<?php
use Ds\{Arr, ImmutableMap, LazyMap, Map, MultiMap, PriorityMap, Record, SortedMap, SortedSet, Tree};

require __DIR__ . '/laws.inc';

const STORABLE = [
    ...SEQUENCES, ...SETS, ...STACK_AND_QUEUE, Ds\ImmutableVector::class, SortedSet::class, Map::class, Record::class,
    ImmutableMap::class, SortedMap::class, MultiMap::class, PriorityMap::class, Tree::class, Ds\Page::class,
];
const STRICT_ABOUT_KEYS = [ImmutableMap::class, LazyMap::class, SortedMap::class, MultiMap::class, PriorityMap::class];

function awkward_instance(string $class, Awkward $any): object
{
    $values = $any->values();
    return match ($class) {
        SortedSet::class => new $class($any->several($any->scalar(...))),
        SortedMap::class => keyed($class, array_map(fn () => $any->scalar(), $values), $values),
        Record::class => keyed($class, array_map(fn () => $any->arrayKey(), $values), $values),
        Map::class, ImmutableMap::class, MultiMap::class => keyed($class, $values, $any->shuffled($values)),
        PriorityMap::class => keyed($class, $values, array_map(fn () => $any->between(1, 3), $values)),
        Tree::class => $any->tree()->add(new Tree($values))->root(),
        Ds\Page::class => (new Ds\Vector($values))->page($any->between(1, 2), 3),
        default => new $class($values),
    };
}

function decoded(mixed $value): mixed
{
    return json_decode(json_encode($value, JSON_THROW_ON_ERROR | JSON_PRESERVE_ZERO_FRACTION), true);
}

/** Whether an array would hold $key as $held, with nothing cut off. */
function spells(int|string $held, mixed $key): bool
{
    return match (true) {
        $key instanceof BackedEnum => spells($held, $key->value),
        is_float($key) => is_finite($key) ? is_numeric($held) && (float) $held === $key : $held === (string) $key,
        is_bool($key) => $held === (int) $key,
        default => (string) $held === (string) $key,
    };
}

law('serialize', STORABLE, function (string $class, Awkward $any) {
    $c = awkward_instance($class, $any);
    same(shape($c), shape(unserialize(serialize($c))));
});

law('var_export', STORABLE, function (string $class, Awkward $any) {
    $c = awkward_instance($class, $any);
    same(shape($c), shape(eval('return ' . var_export($c, true) . ';')));
});

law('JSON of values is a list of them', [...LISTS, ...SETS, SortedSet::class], function (string $class, Awkward $any) {
    $c = new $class(array_filter($any->several($any->scalar(...)), fn ($value) => !is_float($value) || is_finite($value)));
    same(values_of($c), decoded($c));
});

$conversions = ['JSON' => decoded(...), 'toArray' => fn ($c) => $c->toArray(), 'Arr::from' => Arr::from(...)];
foreach ($conversions as $name => $convert) {
    $classes = $name === 'Arr::from' ? [...STRICT_ABOUT_KEYS, Map::class] : STRICT_ABOUT_KEYS;
    law("$name keeps each key apart and whole", $classes, function (string $class, Awkward $any) use ($convert) {
        $key = $any->pick([$any->scalar(...), $any->arrayKey(...), $any->enumCase(...), $any->value(...), fn () => "\0" . $any->hexId()]);
        $c = unless_refused(fn () => keyed($class, distinct($any->several($key, 1, 6))));
        $array = unless_refused(fn () => $convert($c), $truncated);
        check(count($array) === count($c), 'as many entries', $c, $array);
        if (count($array) === count($c) && !$truncated) {
            check(!in_array(false, array_map(spells(...), array_keys($array), keys_of($c))), 'the same keys', $c, $array);
        }
    });
}

law('JSON takes floats and backed enums as keys', [...STRICT_ABOUT_KEYS, Map::class], function (string $class, Awkward $any) {
    $keys = $any->pick([array_filter(Awkward::FLOATS, is_finite(...)), Status::cases(), Level::cases()]);
    // The sorted classes cannot order two cases.
    $most = $class === SortedMap::class && !is_float(reset($keys)) ? 1 : 10;
    $c = keyed($class, distinct($any->several(fn () => $any->pick($keys), 1, $most)));
    $array = decoded($c);
    check(
        count($array) === count($c) && !in_array(false, array_map(spells(...), array_keys($array), keys_of($c))),
        'the same keys',
        $c,
        $array,
    );
});

law('a key that no array can have is named with the class', STRICT_ABOUT_KEYS, function (string $class, Awkward $any) use ($conversions) {
    [$key, $type] = $any->pick([[Suit::Clubs, 'Suit'], [[$any->scalar()], 'array'], [$date = $any->date(), $date::class]]);
    $convert = $conversions[$any->pick(['JSON', 'toArray'])];
    $error = thrown_by(fn () => $convert(keyed($class, [$key])));
    $message = $error instanceof TypeError ? $error->getMessage() : '';
    check(str_contains($message, $class) && str_contains($message, $type), "a TypeError on $type", $error?->getMessage());
});

function document(Awkward $any, int $depth): mixed
{
    $values = $depth === 0 ? [] : $any->several(fn () => document($any, $depth - 1), 0, 3);
    return match ($any->between($depth === 3 ? 1 : 0, 2)) {
        0 => $any->pick([null, true, 4.5, $any->arrayKey()]),
        1 => $values,
        2 => (object) array_combine(array_map(fn () => $any->pick([0, 1, $any->string()]), $values), $values),
    };
}

law('fromRecursive keeps a JSON document', [Map::class, Record::class], function (string $class, Awkward $any) {
    $json = json_encode(document($any, 3));
    $c = $class::fromRecursive(json_decode($json));
    same($json, json_encode($c));
    same($json, json_encode(clone $c));
    same($json, json_encode(unserialize(serialize($c))));
});

finish();
?>
--EXPECT--
ok
