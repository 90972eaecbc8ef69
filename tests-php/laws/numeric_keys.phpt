--TEST--
A numeric-string key meets the same key in an array argument, which PHP has made an int
--FILE--
<?php
use Ds\{ImmutableMap, Map, PriorityMap, SortedMap};

require __DIR__ . '/laws.inc';

/** @return array{list<string>, array<int>} distinct keys, and an array that has some of them */
function keys_and_array(Awkward $any): array
{
    $keys = distinct([$any->pick(Awkward::INT_STRINGS), ...$any->several($any->string(...), 0, 5)]);
    $shared = array_slice($keys, 0, $any->between(1, count($keys)));
    return [$keys, array_combine($shared, range(100, 99 + count($shared)))];
}

/** The same entries with the keys as strings again, which is what the array's author wrote. */
function as_written(array $array): Map
{
    return keyed(Map::class, array_map(strval(...), array_keys($array)), array_values($array));
}

$ours = [ImmutableMap::class, SortedMap::class];
$verbs = [
    'defaults' => KEYED,
    'defaultsRecursive' => KEYED,
    'replaceRecursive' => KEYED,
    'combine' => KEYED,
    'union' => $ours,
    'intersect' => $ours,
    'diff' => $ours,
    'xor' => $ours,
];
foreach ($verbs as $verb => $classes) {
    law($verb, $classes, function (string $class, Awkward $any) use ($verb) {
        [$keys, $array] = keys_and_array($any);
        $c = keyed($class, $keys);
        same(shape($c->$verb(as_written($array))->mutable()), shape($c->$verb($array)->mutable()));
    });
}

foreach (['replaceRecursive', 'defaultsRecursive'] as $verb) {
    law("$verb, one level down", KEYED, function (string $class, Awkward $any) use ($verb) {
        [$keys, $array] = keys_and_array($any);
        $c = new $class(['level' => keyed($any->pick([Map::class, ImmutableMap::class]), [...$keys, 'word'])]);
        same(shape($c->$verb(['level' => as_written($array)])), shape($c->$verb(['level' => $array])));
    });
}

law('tryAdd', [Map::class, SortedMap::class, PriorityMap::class], function (string $class, Awkward $any) {
    [$keys, $array] = keys_and_array($any);
    $c = keyed($class, $keys);
    same([0, count($keys)], [count($c->tryAdd($array)), count($c)]);
});

law('paths', KEYED, function (string $class, Awkward $any) {
    [$keys] = keys_and_array($any);
    $c = new $class(['level' => keyed(Map::class, $keys)]);
    same(0, $c->getPath("level.$keys[0]"));
    same(0, keyed($class, $keys)->getPath($keys[0]));
    if (method_exists($c, 'setPath')) {
        same(count($keys), count($c->setPath("level.$keys[0]", 'new')['level']));
        same('new', $c->removePath("level.$keys[0]"));
    }
});

law('a field of a row', LISTS, function (string $class, Awkward $any) {
    [$keys, $array] = keys_and_array($any);
    same([100, 100], values_of((new $class([$array, as_written($array)]))->column($keys[0])));
});

law('a map typed string takes any array', [Map::class, ...$ours], function (string $class, Awkward $any) {
    [, $array] = keys_and_array($any);
    $type = $any->pick(['string', '?string']);
    $empty = fn () => $class::of($type, 'int');
    $filled = ['of' => $class::of($type, 'int', $array)];
    foreach (['merge', 'defaults', 'replaceRecursive', 'defaultsRecursive'] as $verb) {
        $filled[$verb] = $empty()->$verb($array);
    }
    foreach (array_filter(['putAll', 'tryAdd'], fn ($verb) => method_exists($class, $verb)) as $verb) {
        ($filled[$verb] = $empty())->$verb($array);
    }
    foreach ($filled as $verb => $c) {
        same([$verb => shape(new $class(as_written($array)))], [$verb => shape($c)]);
    }
});

finish();
?>
--EXPECT--
ok
