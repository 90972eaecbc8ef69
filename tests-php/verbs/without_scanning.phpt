--TEST--
Verbs that need not read a whole collection give what reading it gives
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

function holey(string $class): object
{
    mt_srand(5);
    $numbers = range(0, 299);
    shuffle($numbers);
    $c = new (str_replace('Immutable', '', $class))(array_combine($numbers, $numbers));
    array_map($c->remove(...), array_slice($numbers, 20, 90));
    return str_contains($class, 'Immutable') ? $c->immutable() : $c;
}

$seeded = fn (int $seed) => new Random\Randomizer(new Random\Engine\Mt19937($seed));

contract('positions', [Ds\Set::class, Ds\ImmutableSet::class, Ds\SortedSet::class], function (string $class) {
    $lazy = ($set = holey($class))->lazy();
    foreach ([...range(-1, 300), '7', 7.0, null] as $value) {
        same(
            [$lazy->indexOf($value), $lazy->indexOf($value, 100), $lazy->lastIndexOf($value, -50)],
            [$set->indexOf($value), $set->indexOf($value, 100), $set->lastIndexOf($value, -50)],
        );
    }
    same([$lazy->min(), $lazy->max()], [$set->min(), $set->max()]);
});

contract('a few keys', [Ds\Map::class, Ds\Record::class, Ds\ImmutableMap::class, Ds\SortedMap::class], function ($class) {
    $keys = [299, 4, 4, -3, 150, ...range(10, 30)];
    same(entries(holey($class)->lazy()->onlyKeys($keys)), entries(holey($class)->onlyKeys($keys)));
});

contract('a sample is the end of a shuffle', [Ds\Set::class, Ds\SortedSet::class], function (string $class) use ($seeded) {
    $set = holey($class);
    foreach ([0, 1, 2, 100, 209, 210] as $count) {
        $end = array_slice($seeded($count)->shuffleArray($set->toArray()), count($set) - $count);
        same($set->only($end)->toArray(), $set->sample($count, $seeded($count))->toArray());
    }
});

contract('many values', [Ds\Vector::class, Ds\Lazy::class], function (string $class) {
    $c = new $class([...range(1, 40), 'a', [1], $object = new Ds\ImmutableSet(), NAN]);
    same(true, $c->contains($object, [1], 'a', ...range(1, 40), ...range(1, 5)));
    foreach (['1', 1.0, NAN, new Ds\ImmutableSet(), spl_object_id($object) + 100] as $absent) {
        same(false, $c->contains($absent, ...range(1, 40)));
    }
});

contract('foreach by priority', ['ints', 'strings'], function (string $kind) {
    $map = new Ds\PriorityMap();
    foreach (range(1, 200) as $key) {
        $map->put($key, $kind === 'ints' ? $key * 7 % 13 : 'p' . $key * 7 % 13);
    }
    same(entries($map->toArray()), entries($map));
});

contract('merges in either direction', [Ds\Lazy::class], function (string $class) {
    [$left, $right] = [new $class([]), new $class([])];
    foreach (range(1, 30000) as $n) {
        [$left, $right] = [$left->merge([$n]), (new $class([-$n]))->merge($right)];
    }
    same([range(1, 30000), range(-30000, -1)], [$left->toArray(), $right->toArray()]);
});

contract('accessors of a large Record', [Ds\Record::class], function (string $class) {
    $record = new $class(array_fill_keys(array_map(fn ($n) => "someField$n", range(1, 100)), 0));
    same([true, false], [$record->hasSomeField7(), $record->hasLateOne()]);
    $record['LATEONE'] = 1;
    $record['lateOne'] = 2;
    same(1, $record->getLateOne());
    same(2, $record->unsetLateOne()->getLateOne());
    same(101, count($record->setSomeField100(5)));
});
finish();
?>
--EXPECT--
ok
