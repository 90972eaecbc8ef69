--TEST--
keys(), values(), pairs(), first(), last(), skip() and toArray()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const MAP = [Ds\Map::class];

contract('gives keys, values and pairs', MAP, function () {
    $map = new Ds\Map(['a' => 1, 'b' => 1]);
    same([Ds\Set::class, Ds\Vector::class, Ds\Vector::class], [$map->keys()::class, $map->values()::class, $map->pairs()::class]);
    holds(['a', 'b'], $map->keys());
    holds([1, 1], $map->values());
    holds([['key' => 'a', 'value' => 1], ['key' => 'b', 'value' => 1]], $map->pairs()->map(fn (Ds\Pair $p) => $p->toArray()));
});

contract('they are detached', MAP, function () {
    $map = new Ds\Map(['a' => str_repeat('v', 2)]);
    $map->keys()->add('a', 'b');
    $map->values()->set(0, 'changed');
    $map->pairs()[0]->value = 'changed';
    $map->first()->value = 'changed';
    same(['a' => 'vv'], $map->toArray());
    same(false, $map->first() === $map->first());
});

contract('positions skip removed entries', MAP, function () {
    $map = new Ds\Map(range(100, 109));
    unset($map[0], $map[4], $map[9]);
    same([1, 101, 8, 108], [$map->first()->key, $map->first()->value, $map->last()->key, $map->last()->value]);
    same([1, 2, 3, 5, 6, 7, 8], array_map(fn ($position) => $map->skip($position)->key, range(0, 6)));
    same([3 => 103, 5 => 105], $map->slice(2, 2)->toArray());
});

contract('map(), filter() and apply() keep the keys', MAP, function () {
    $map = new Ds\Map(['a' => 1, 'b' => 2]);
    same(['a' => 'a1', 'b' => 'b2'], $map->map(fn ($key, $value) => $key . $value)->toArray());
    same(['b' => 2], $map->filter(fn ($key) => $key === 'b')->toArray());
    $map->apply(fn ($key) => $key);
    same(['a' => 'a', 'b' => 'b'], $map->toArray());
});

contract('toArray() converts keys as an array does', MAP, function () {
    $with = function (mixed ...$keys): Ds\Map {
        $map = new Ds\Map();
        foreach ($keys as $position => $key) {
            $map->put($key, $position);
        }
        return $map;
    };
    $convert = fn () => $with(1, '1', true, null, false, '01')->toArray();
    $deprecation = 'Using null as an array offset is deprecated, use an empty string instead';
    same([1 => 2, '' => 3, 0 => 4, '01' => 5], raises_since(80500, E_DEPRECATED, $deprecation, $convert));
    same('{"1":1}', json_encode($with(1, '1')));
    same([1 => 0], raises(E_DEPRECATED, 'Implicit conversion from float 1.5 to int loses precision', fn () => $with(1.5)->toArray()));
    foreach ([[], new stdClass()] as $key) {
        $message = thrown_by(function () use ($key) { $array[$key] = 1; })->getMessage();
        throws(TypeError::class, $message, fn () => $with($key)->toArray());
        throws(TypeError::class, $message, fn () => json_encode($with($key)));
    }
});

finish();
?>
--EXPECT--
ok
