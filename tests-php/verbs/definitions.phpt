--TEST--
On every class, each verb gives the result, the class and the callback calls of its plain-array definition
--FILE--
<?php
require __DIR__ . '/random.inc';

/** What the class keeps of these entries, in its order. */
function kept(string $class, array $data): array {
    if (in_array($class, SETS)) {
        $data = array_column(merge_keys(array_map(null, $data, $data), count(...)), 0);
    }
    match ($class) {
        Ds\SortedSet::class => sort($data),
        Ds\SortedMap::class => uksort($data, fn ($a, $b) => $a <=> $b),
        default => null,
    };
    return entries($data);
}

contract('follows the definitions', VOCABULARY, function (string $class) {
    for ($seed = 0; $seed < max(6, scaled(120)); $seed++) {
        mt_srand($seed);
        $kinds = array_slice(array_keys(pools()), 0, $class === Ds\SortedSet::class ? 4 : null);
        $kind = $kinds[$seed % count($kinds)];
        $values = draw(pools()[$kind]);
        $data = is_keyed($class) ? with_keys($values) : $values;
        $entries = kept($class, $data);
        $collection = new $class($data);

        foreach ((new Model($class, $entries))->definitions() as $verb => $definition) {
            Checks::$contract = "$class::$verb(), seed $seed";
            $outcomes = [];
            foreach ([$definition, $collection->$verb(...)] as $run) {
                $log = [];
                $arguments = arguments_for($verb, $class, $kind, count($entries), crc32("$verb$seed"), $log);
                if ($arguments === null) {
                    continue 2;
                }
                $outcomes[] = [outcome(fn () => $run(...$arguments)), [...$log]];
            }
            same(...$outcomes);
        }
        same($entries, entries($collection));
    }
});

finish();
?>
--EXPECT--
ok
