--TEST--
each(), tap(), pipe(), when(), into(), equals() and the twins
--FILE--
<?php
require __DIR__ . '/receivers.inc';

contract('each() visits every entry, whatever the callback returns', VOCABULARY, function (string $class) {
    [$c, $calls] = [receiver($class, [1, 2]), []];
    same($c, $c->each(function (...$entry) use (&$calls) {
        $calls[] = $entry;
        return false;
    }));
    same(is_keyed($class) ? [['a', 1], ['b', 2]] : [[1], [2]], $calls);
});

contract('hands itself to other code', VOCABULARY, function (string $class) {
    [$c, $calls] = [receiver($class, [1]), []];
    same($c, $c->tap(function (...$arguments) use (&$calls) {
        return $calls[] = $arguments;
    }));
    same([[$c]], $calls);
    same([$c, 1, [2]], $c->pipe(fn (...$arguments) => $arguments, 1, [2]));
    same(null, $c->pipe(fn () => null));
    same($c, $c->into(Box::class)->content);
    same([1], read($c->into(Ds\Deque::class)));
});

contract('when() runs one callback', VOCABULARY, function (string $class) {
    $c = receiver($class, [1]);
    [$list, $never] = [fn (...$arguments) => $arguments, fn () => throw new LogicException()];
    same([[$c], [$c]], [$c->when(true, $list, $never), $c->when(false, $never, $list)]);
    same([$c, $c, false], [$c->when(false, $never), $c->when(true, fn () => null), $c->when(true, fn () => false)]);
});

contract('whenEmpty() runs one callback', VOCABULARY, function (string $class) {
    [$empty, $c] = [receiver($class, []), receiver($class, [null])];
    [$list, $never] = [fn (...$arguments) => $arguments, fn () => throw new LogicException()];
    same([[$empty], [$c]], [$empty->whenEmpty($list, $never), $c->whenEmpty($never, $list)]);
    same([$c, $empty], [$c->whenEmpty($never), $empty->whenEmpty(fn () => null)]);
});

contract('has a separate twin in each column', VOCABULARY, function (string $class) {
    $c = receiver($class, [1, 2]);
    $family = is_keyed($class) ? 'Map' : (in_array($class, SETS) ? 'Set' : 'Vector');
    gives(is_keyed($class) ? Ds\LazyMap::class : Ds\Lazy::class, $c->toArray(), $c->lazy());
    gives("Ds\\Immutable$family", $c->toArray(), $c->immutable());
    gives(in_array($class, MUTABLE) ? $class : "Ds\\$family", $c->toArray(), $c->mutable());
    same(false, in_array($c, [$c->lazy(), $c->immutable(), $c->mutable()], true));
    $c->mutable()->clear();
    same([1, 2], read($c));
});

contract('leaves its twins alone when it changes', MUTABLE, function (string $class) {
    $c = receiver($class, [1, 2]);
    $twins = [$c->lazy(), $c->immutable(), $c->mutable()];
    $c->removeValue(1);
    same([[1, 2], [1, 2], [1, 2]], array_map(read(...), $twins));
});

contract('shares no reference with its twins', [...SEQUENCES, Ds\Map::class], function (string $class) {
    $c = new $class([1]);
    $element = &$c[0];
    $twins = [$c->lazy(), $c->immutable(), $c->mutable()];
    $element = 9;
    same([[9], [1], [1], [1]], array_map(read(...), [$c, ...$twins]));
});

contract('equals() needs the same class and the same values', VOCABULARY, function (string $class) {
    $c = receiver($class, [1, 2]);
    same([true, true], [$c->equals($c), $c->equals(receiver($class, [1, 2]))]);
    $others = [receiver($class, [1]), receiver($class, [1, 2, 3]), receiver($class, [1, 3]), $c->toArray(), null];
    foreach ([...$others, in_array($class, MUTABLE) ? $c->immutable() : $c->mutable()] as $other) {
        same(false, $c->equals($other));
    }
});

contract('equals() matches values as keys', ANY_VALUES, function (string $class) {
    $equals = fn ($a, $b) => receiver($class, [$a])->equals(receiver($class, [$b]));
    same([false, false, false], [$equals(1, '1'), $equals(1, 1.0), $equals(new Box(1), new Box(1))]);
    same([true, false], [$equals(new Id(1), new Id(1)), $equals(new Id(1), new Id(3))]);
});

contract('equals() minds order, except in sets and maps', VOCABULARY, function (string $class) {
    $isUnordered = is_keyed($class) || in_array($class, SETS);
    same($isUnordered, (new $class(['a' => 1, 'b' => 2]))->equals(new $class(['b' => 2, 'a' => 1])));
});

finish();
?>
--EXPECT--
ok
