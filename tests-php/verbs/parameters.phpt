--TEST--
Each verb has the documented parameter names and defaults on every class that offers it
--FILE--
<?php
require __DIR__ . '/receivers.inc';

function parameters(string $class, string $verb): string {
    return implode(', ', array_map(
        fn (ReflectionParameter $p) => ($p->isVariadic() ? '...' : '') . $p->name
            . ($p->isDefaultValueAvailable() ? '=' . json_encode($p->getDefaultValue()) : ''),
        (new ReflectionMethod($class, $verb))->getParameters(),
    ));
}

/** @param array<string, string> $verbs parameters, by the names of the verbs that have them */
function offered(array $classes, array $verbs): void {
    contract('has these parameters', $classes, function (string $class) use ($verbs) {
        foreach ($verbs as $names => $parameters) {
            foreach (explode(' ', $names) as $verb) {
                same("$verb($parameters)", "$verb(" . parameters($class, $verb) . ')');
            }
        }
    });
}

offered(VOCABULARY, [
    'isNotEmpty average flip unzip toArrayRecursive lazy immutable mutable cursor' => '',
    'any all' => 'callback=null',
    'firstWhere lastWhere' => 'callback, default=null',
    'min max unique countBy' => 'by=null',
    'join' => 'glue=""',
    'equals zip' => 'other',
    'reject takeWhile dropWhile partition flatMap each tap' => 'callback',
    'take drop' => 'count',
    'nth' => 'step, offset=0',
    'only except' => 'values, by=null',
    'sortedBy' => 'by=null, descending=false, flags=0',
    'shuffled' => 'randomizer=null',
    'sample' => 'count, randomizer=null',
    'chunk' => 'size',
    'groupBy keyBy' => 'by',
    'flatten' => 'depth=1',
    'column' => 'field, keyField=null',
    'combine' => 'values',
    'mapInto into' => 'class',
    'pipe' => 'callback, ...args',
    'when' => 'condition, then, else=null',
    'page' => 'number, size',
    'pluck' => 'field, keyField=null',
    'where' => 'field, operator="=", value',
    'whereIn' => 'field, values',
    'orderedBy' => '...fields',
    'sumBy averageBy' => 'by',
    'median' => '',
    'percentile' => 'percent',
    'top bottom' => 'count, by=null',
    'firstOr lastOr' => 'default=null',
    'duplicates' => 'by=null',
    'whenEmpty' => 'then, else=null',
    'mapWithKeys chunkWhile' => 'callback',
    'sliding' => 'size, step=1',
    'scan' => 'callback, initial=null',
    'joinOn' => 'others, ourKey, theirKey, keepUnmatched=false',
]);
foreach (['index' => UNKEYED, 'key' => KEYED] as $noun => $classes) {
    offered($classes, [
        "{$noun}Of" => 'value, from=0',
        "last{$noun}Of" => 'value, from=null',
        "{$noun}Where" => 'callback, from=0',
        "last{$noun}Where" => 'callback, from=null',
    ]);
}
offered(KEYED, [
    'onlyKeys exceptKeys' => 'keys, by=null',
    'ksortedBy' => 'by=null, descending=false, flags=0',
    'defaults replaceRecursive defaultsRecursive' => 'values',
    'mapRecursive mapValues' => 'callback',
    'dot undot' => 'separator="."',
    'hasPath' => 'path, separator="."',
    'getPath' => 'path, default=null, separator="."',
    'isList' => '',
]);
offered(SORTED, ['atLeast atMost' => 'key']);
offered([Ds\Set::class], ['by' => 'identity, values=[]']);
offered([Ds\Page::class], ['of' => 'items, number, size, total']);
offered(MUTABLE, ['removeWhere' => 'callback', 'removeValue' => '...values']);
offered(SEQUENCES, [
    'append prepend' => '...values',
    'pushAll' => 'values',
    'truncate' => 'count',
    'swap' => 'a, b',
    'splice' => 'index, length=null, replacement=[]',
]);
offered([...SEQUENCES, Ds\ImmutableVector::class], [
    'padded' => 'size, value',
    'binarySearch' => 'value, comparator=null',
    'range' => 'start, end, step=1',
    'fill' => 'count, value',
]);
offered([Ds\Set::class, Ds\SortedSet::class], ['addIfAbsent' => 'value', 'addAll' => 'values']);
offered(MUTABLE_MAPS, [
    'getOrPut' => 'key, make',
    'update' => 'key, callback, default=null',
    'increment' => 'key, by=1',
    'setPath' => 'path, value, separator="."',
    'removePath' => 'path, default=null, separator="."',
]);
offered([Ds\Map::class, Ds\Record::class], [
    'append prepend' => 'key, value',
    'fromPairs' => 'pairs',
    'fromRecursive' => 'data',
]);
offered([Ds\Lazy::class, Ds\LazyMap::class], ['__construct' => 'source']);
offered([Ds\Lazy::class], ['range' => 'start, end=null, step=1', 'iterate' => 'first, next']);
offered([Ds\Arr::class], [
    'has' => 'data, path, separator="."',
    'get remove' => 'data, path, default=null, separator="."',
    'set' => 'data, path, value, separator="."',
    'from fromRecursive isList isAccessible' => 'data',
    'column' => 'data, field, keyField=null',
    'flatten' => 'data, depth=1',
    'dot undot' => 'data, separator="."',
    'mapRecursive' => 'data, callback',
    'replaceRecursive' => 'data, values',
]);

contract('fills in the arguments that named ones skip', VOCABULARY, function (string $class) {
    same([10, 9], read(receiver($class, [9, 10])->sortedBy(flags: SORT_STRING)));
    same([10, 9], read(receiver($class, [9, 10])->sortedBy(descending: true)));
    same('else', receiver($class, [])->when(else: fn () => 'else', then: fn () => 'then', condition: false));
});

finish();
?>
--EXPECT--
ok
