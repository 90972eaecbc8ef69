--TEST--
A verb that only reshapes keeps every leaf, or throws
--FILE--
<?php
use Ds\{Arr, Map, Record, SortedMap, SortedSet};

require __DIR__ . '/laws.inc';

function keeps_leaves(mixed $before, mixed $after): void
{
    check(leaves($before) === leaves($after), 'the same leaves', $before, $after);
}

/** Calls a verb on a collection, or on Arr with the data first, and reads the result so that a pipeline runs. */
function verb(string $class, iterable $data, string $verb, mixed ...$arguments): iterable
{
    $result = $class === Arr::class ? Arr::$verb($data, ...$arguments) : $data->$verb(...$arguments);
    leaves($result);
    return $result;
}

/** Nested data under keys from $key, at the top in $class. */
function nested_in(string $class, Awkward $any, Closure $key): iterable
{
    $keys = distinct($any->several($key, 1, 4));
    $values = array_map(fn (): mixed => $any->nested(3, $key), $keys);
    return match ($class) {
        Arr::class => array_combine($keys, $values),
        default => keyed($class, $keys, $values),
    };
}

/** Makes keys that never repeat, each from $prefixes and a number. */
function fresh_keys(Awkward $any, array $prefixes): Closure
{
    $next = 0;
    return function () use ($any, $prefixes, &$next): int|string {
        $prefix = $any->pick($prefixes);
        $next++;
        return $prefix === null ? $next : $prefix . $next;
    };
}

const WORDY = ['k', '0e', '0', ' '];

$splitting = [
    'chunk' => fn ($c, Awkward $any) => $c->chunk($any->between(1, 4)),
    'partition' => fn ($c, Awkward $any) => $c->partition(on_value(is_string(...))),
    'groupBy' => fn ($c, Awkward $any) => $c->groupBy(on_value(fn ($value) => $value)),
    'groupBy, then flatten' => fn ($c, Awkward $any) => $c->groupBy(on_value(get_debug_type(...)))->flatten(),
    'chunk, then flatten' => fn ($c, Awkward $any) => $c->chunk($any->between(1, 4))->flatten(),
    'take and drop' => fn ($c, Awkward $any) => [$c->take($count = $any->between(1, 5)), $c->drop($count)],
    'nth' => fn ($c, Awkward $any) => [$c->nth(2), $c->nth(2, 1)],
    'only and except' => fn ($c, Awkward $any) => [$c->only($some = $any->values()), $c->except($some)],
    'flatMap' => fn ($c, Awkward $any) => $c->flatMap(on_value(fn ($value) => ['same' => $value])),
    'zip, then unzip' => fn ($c, Awkward $any) => $c->zip(range(1, count($c)))->unzip()[0],
    'reversed' => fn ($c, Awkward $any) => $c->reversed(),
    'sortedBy' => fn ($c, Awkward $any) => $c->sortedBy(on_value(shape(...))),
    'page' => fn ($c, Awkward $any) => [$c->page(1, 13)->items, $c->page(2, 13)->items],
    'cursor' => fn ($c, Awkward $any) => values_of($c->cursor()),
    'twins' => fn ($c, Awkward $any) => $c->immutable()->lazy()->mutable(),
];
foreach ($splitting as $name => $split) {
    law($name, [Ds\Vector::class, Ds\ImmutableVector::class, Ds\Lazy::class, ...SETS, SortedSet::class, ...KEYED], function (string $class, Awkward $any) use ($split) {
        $keys = distinct($any->several(in_array($class, MAPS) ? $any->leaf(...) : $any->string(...)));
        $c = match (true) {
            $class === SortedSet::class => new $class($keys),
            in_array($class, KEYED) => keyed($class, $keys, array_map(fn () => $any->leaf(), $keys)),
            default => new $class($any->several($any->leaf(...))),
        };
        keeps_leaves($c, $split($c, $any));
    });
}

law('flatten of a list', [...LISTS, Arr::class], function (string $class, Awkward $any) {
    $values = $any->several(fn () => $any->nested(3, $any->arrayKey(...)), 1, 4);
    keeps_leaves($values, verb($class, $class === Arr::class ? $values : new $class($values), 'flatten', PHP_INT_MAX));
});

foreach (['string' => WORDY, 'int or string' => [...WORDY, '', null, null]] as $kind => $prefixes) {
    law("flatten under distinct $kind keys", [...KEYED, Arr::class], function (string $class, Awkward $any) use ($prefixes) {
        $data = nested_in($class, $any, fresh_keys($any, $prefixes));
        $flat = unless_refused(fn () => verb($class, $data, 'flatten', PHP_INT_MAX));
        keeps_leaves($data, is_array($flat) ? $flat : $flat->mutable());
    });
}

$recursive = [
    'dot' => fn ($class, $data) => verb($class, $data, 'dot'),
    'dot, then undot' => fn ($class, $data) => verb($class, verb($class, $data, 'dot'), 'undot'),
    'undot' => fn ($class, $data) => verb($class, $data, 'undot'),
    'mapRecursive' => fn ($class, $data) => verb($class, $data, 'mapRecursive', fn ($key, $value) => $value),
    'to arrays' => fn ($class, $data) => verb($class, $data, $class === Arr::class ? 'fromRecursive' : 'toArrayRecursive'),
    'replaceRecursive by itself' => fn ($class, $data) => verb($class, $data, 'replaceRecursive', $data),
    'Map::fromRecursive' => fn ($class, $data) => Map::fromRecursive($data),
    'Record::fromRecursive' => fn ($class, $data) => Record::fromRecursive($data),
];
foreach ($recursive as $name => $reshape) {
    law("$name under keys that cannot clash", [...KEYED, Arr::class], function (string $class, Awkward $any) use ($reshape) {
        $data = nested_in($class, $any, fresh_keys($any, [...WORDY, '', null]));
        keeps_leaves($data, $reshape($class, $data));
    });
    // A LazyMap's dot() passes equal paths on, and undot() collects them as any equal keys: the last wins.
    $classes = array_diff([...MAPS, Arr::class], $name === 'dot, then undot' ? [Ds\LazyMap::class] : []);
    law("$name under keys that may clash", $classes, function (string $class, Awkward $any) use ($reshape) {
        $keys = ['a', 'b', 'a.b', 'a.0', 'a.', '', '[]', 'a.[]', 0, 1, '1', '1.5', '1.0', 'open'];
        if ($class !== Arr::class && $any->between(0, 1) === 0) {
            array_push($keys, 1.5, 1.0, true, null, Level::Low, Status::Open);
        }
        $data = nested_in($class, $any, fn () => $any->pick($keys));
        keeps_leaves($data, unless_refused(fn () => $reshape($class, $data)));
    });
}

law('replaceRecursive keeps all of theirs, and defaultsRecursive all of ours', KEYED, function (string $class, Awkward $any) {
    $key = fn () => $any->pick(['a', 'b', '1e3', '1000', 0, 1]);
    [$ours, $theirs] = [nested_in($class, $any, $key), nested_in(Arr::class, $any, $key)];
    foreach (['replaceRecursive' => $theirs, 'defaultsRecursive' => $ours] as $verb => $winner) {
        $kept = array_count_values(leaves(verb($class, $ours, $verb, $theirs)));
        // Null gives way to a level.
        foreach (array_diff_key(array_count_values(leaves($winner)), ['NULL' => 0]) as $leaf => $count) {
            check(($kept[$leaf] ?? 0) >= $count, "$verb() keeps $leaf", $ours, $theirs);
        }
        same(true, array_diff(leaves($winner), ['NULL']) === [] || $kept !== []);
    }
});

law('setPath stores its value beside the others', [Map::class, Record::class, SortedMap::class, Arr::class], function (string $class, Awkward $any) {
    $data = $class === Arr::class ? [] : new $class();
    $values = [];
    foreach (distinct($any->several(fn () => $any->several($any->string(...), 2, 2))) as $path) {
        $values[] = $value = $any->leaf();
        $class === Arr::class ? Arr::set($data, $path, $value) : $data->setPath($path, $value);
        same($value, Arr::get($data, $path, 'missing'));
    }
    keeps_leaves($values, $data);
});

finish();
?>
--EXPECT--
ok
