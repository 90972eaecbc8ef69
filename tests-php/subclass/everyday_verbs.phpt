--TEST--
Selecting by field, ranking and windows keep the class, the types and the properties
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

$classes = without([...MUTABLE, ...IMMUTABLE], SORTED);
contract('keeps them', $classes, function (string $class) {
    $own = 'Own' . substr($class, 3);
    eval("#[Ds\\Of('array')] class $own extends $class { public \$owner = 'nobody'; }");
    $c = new $own(['a' => ['n' => 2], 'b' => ['n' => 1]]);
    $c->owner = 'Ada';
    $results = [
        $c->where('n', 1), $c->whereIn('n', [1]), $c->orderedBy('n'), $c->top(1), $c->bottom(0), $c->duplicates(),
        $c->sliding(2)->first(), $c->chunkWhile(fn () => false)->last(),
    ];
    foreach ($results as $result) {
        same([$own, 'array', 'Ada'], [$result::class, $result->valueType(), $result->owner]);
    }
    $results = [
        $c->pluck('n'), $c->pluck('n', 'n'), $c->scan(fn () => 1), $c->mapWithKeys(fn () => [1]), $c->sliding(1),
        $c->joinOn([], count(...), abs(...)), is_keyed($class) ? $c->mapValues(count(...)) : $c->indexed(),
    ];
    foreach ($results as $result) {
        same([false, 'mixed'], [$result instanceof $own, $result->valueType()]);
    }
});

finish();
?>
--EXPECT--
ok
