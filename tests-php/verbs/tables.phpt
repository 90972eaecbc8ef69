--TEST--
The verbs that change sets and maps
--FILE--
<?php
require __DIR__ . '/receivers.inc';

const BY_INSERTION = [Ds\Map::class, Ds\Record::class];

contract('adds members', [Ds\Set::class, Ds\SortedSet::class], function (string $class) {
    $c = new $class([1]);
    same([false, true, false], array_map($c->addIfAbsent(...), [1, 2, 2]));
    same($c, $c->addAll(yielding([['k', 2], ['k', 3]]))->addAll($c));
    holds([1, 2, 3], $c);
});

contract('getOrPut() makes a value only for an absent key', MUTABLE_MAPS, function (string $class) {
    $c = new $class(['a' => null]);
    same(null, $c->getOrPut('a', fn () => throw new LogicException()));
    same([['b'], ['b']], [$c->getOrPut('b', fn (...$arguments) => $arguments), $c->getOrPut('b', fn () => 0)]);
    throws(DomainException::class, '', fn () => $c->getOrPut('c', fn () => throw new DomainException()));
    gives($class, ['a' => null, 'b' => ['b']], $c);
});

contract('update() passes the old value, or the default', MUTABLE_MAPS, function (string $class) {
    [$c, $list] = [new $class(['a' => null]), fn (...$arguments) => $arguments];
    same([[9], [null], [null]], [$c->update('b', $list, 9), $c->update('c', $list), $c->update('a', $list, 9)]);
    throws(DomainException::class, '', fn () => $c->update('d', fn () => throw new DomainException()));
    gives($class, ['a' => [null], 'b' => [9], 'c' => [null]], $c);
});

contract('increment() adds as + does', MUTABLE_MAPS, function (string $class) {
    $c = new $class(['max' => PHP_INT_MAX]);
    same([1, -2, -1.5, 0.5], [$c->increment('a'), $c->increment('a', -3), $c->increment('a', 0.5), $c->increment('b', 0.5)]);
    same([PHP_INT_MAX + 1, -1.5], [$c->increment('max'), $c['a']]);
    foreach (['1', null, true, []] as $value) {
        $c['x'] = $value;
        throws(TypeError::class, '*' . get_debug_type($value), fn () => $c->increment('x'));
        same($value, $c['x']);
    }
});

contract('append() and prepend() put or move to that end', BY_INSERTION, function (string $class) {
    mt_srand(1);
    [$c, $model] = [new $class(), []];
    for ($step = 0; $step < 1500; $step++) {
        $key = mt_rand(0, 1) ? mt_rand(0, 20) : 'k' . mt_rand(0, 20);
        $verb = ['append', 'prepend', 'remove'][mt_rand(0, 2)];
        $result = $c->$verb($key, $step);
        same($verb === 'remove' ? $model[$key] ?? $step : $c, $result);
        unset($model[$key]);
        $model = match ($verb) {
            'append' => $model + [$key => $step],
            'prepend' => [$key => $step] + $model,
            'remove' => $model,
        };
        same($model, $c->toArray());
    }
});

contract('fromPairs() takes Pairs and lists of two', [...BY_INSERTION, Ds\ImmutableMap::class], function (string $class) {
    gives($class, ['a' => 3, 'b' => 2], $class::fromPairs(new Ds\Vector([['a', 1], new Ds\Pair('b', 2), ['a', 3]])));
    foreach ([1, [1], [1, 2, 3], ['key' => 1, 'value' => 2]] as $bad) {
        throws(TypeError::class, '*Argument #1 ($pairs)*', fn () => $class::fromPairs([$bad]));
    }
});

contract('fromRecursive() converts every level', BY_INSERTION, function (string $class) {
    $c = $class::fromRecursive((object) ['a' => [(object) ['7' => $box = new Box([])]], 'b' => new ArrayIterator([1])]);
    same(array_fill(0, 4, $class), array_map(get_class(...), [$c, $c['a'], $c['a'][0], $c['b']]));
    same([['a' => [[7 => $box]], 'b' => [1]], $box], [$c->toArrayRecursive(), $c['a'][0][7]]);
    gives($class, [], $class::fromRecursive(null));
    throws(TypeError::class, '*Argument #1 ($data)*', fn () => $class::fromRecursive($box));
});

finish();
?>
--EXPECT--
ok
