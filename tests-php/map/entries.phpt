--TEST--
put(), putAll(), get(), remove() and hasKey()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const MAP = [Ds\Map::class];

contract('an existing key keeps its place, and a removed one loses it', MAP, function () {
    $map = new Ds\Map(['a' => 1, 'b' => 2, 'c' => 3]);
    $map->put('a', 4);
    same(2, $map->remove('b'));
    $map->put('b', 5);
    same(['a' => 4, 'c' => 3, 'b' => 5], $map->toArray());
});

contract('a missing key throws, unless there is a default', MAP, function () {
    $map = new Ds\Map(['null' => null]);
    same([true, false], [$map->hasKey('null'), $map->hasKey('absent')]);
    foreach (['get', 'remove'] as $method) {
        throws(OutOfBoundsException::class, 'Key not found', fn () => $map->$method('absent'));
        same(['default', null], [$map->$method('absent', 'default'), $map->$method('absent', null)]);
        same(null, $map->$method('null', 'default'));
    }
    holds([], $map);
});

contract('takes the keys of any iterable', MAP, function () {
    $generate = function () {
        yield [1] => 'array';
        yield 'a' => 'again';
        yield '1' => 'string';
    };
    $expected = [['a', 'again'], [[1], 'array'], ['1', 'string']];
    $map = new Ds\Map(['a' => 'first']);
    same($expected, entries($map->merge($generate())));
    same(['a' => 'first'], $map->toArray());
    $map->putAll($generate());
    $map->putAll($map);
    same($expected, entries(new Ds\Map($map)));
    throws(InvalidArgumentException::class, 'Value must be an array or traversable object', fn () => $map->putAll(1));
});

contract('keeps all 64 bits of an array\'s keys', MAP, function () {
    $array = [-1 => 'a', 1 << 32 => 'b', PHP_INT_MIN => 'c', 0 => 'd'];
    $map = new Ds\Map();
    $map->putAll($array);
    foreach ([$map, new Ds\Map($array), (new Ds\Map())->merge($array)] as $result) {
        same($array, $result->toArray());
    }
});

contract('agrees with an array as keys come and go', MAP, function () {
    foreach ([fn ($n) => $n, fn ($n) => 500 + $n, fn ($n) => -$n, fn ($n) => $n << 12, fn ($n) => "k$n"] as $keyOf) {
        [$map, $model] = [new Ds\Map(), []];
        mt_srand(1);
        for ($step = 0; $step < 3000; $step++) {
            $key = $keyOf($step < 200 ? $step : mt_rand(0, 400));
            same($model[$key] ?? null, $map->get($key, null));
            if ($step < 200 || mt_rand(0, 1)) {
                $map[$key] = $model[$key] = $step;
            } else {
                unset($map[$key], $model[$key]);
            }
        }
        same($model, $map->toArray());
    }
});

finish();
?>
--EXPECT--
ok
