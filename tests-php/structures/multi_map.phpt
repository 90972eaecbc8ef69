--TEST--
MultiMap
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const SUBJECT = [Ds\MultiMap::class];

contract('holds several values for each key, in order', SUBJECT, function (string $class) {
    $c = new $class();
    $c->put('b', 1, 2);
    $c->put('a', null);
    $c->put('b', 1);
    $c->put('none');
    same([2, ['b' => [1, 2, 1], 'a' => [null]]], [count($c), $c->toArray()]);
    holds(['b', 'a'], $c->keys());
    holds([1, 2, 1, null], $c->values());
    same([true, false, true, false], [$c->hasKey('a'), $c->hasKey('none'), $c->hasValue(null), $c->hasValue('1')]);
});

contract('get(), foreach and toMap() give copies as Vectors', SUBJECT, function (string $class) {
    $c = new $class(['a' => new ArrayIterator([1, 2])]);
    same([['a'], Ds\Map::class], [array_column(entries($c), 0), $c->toMap()::class]);
    foreach ([$c->get('a'), entries($c)[0][1], $c->toMap()['a']] as $values) {
        same([Ds\Vector::class, [1, 2]], [$values::class, $values->toArray()]);
        $values[0] = 9;
    }
    holds([], $c->get('absent'));
    same(['a' => [1, 2]], $c->toArray());
});

contract('a key goes with its last value', SUBJECT, function (string $class) {
    $c = new $class(['a' => [1, '1', 1], 'b' => [2, 3]]);
    same([2, 0, 0], [$c->removeValue('a', 1), $c->removeValue('a', 1), $c->removeValue('absent', 1)]);
    same([1, false], [$c->removeValue('a', '1'), $c->hasKey('a')]);
    holds([2, 3], $c->remove('b'));
    holds([], $c->remove('b'));
    same(true, $c->isEmpty());
});

contract('keys and values match by key equality', SUBJECT, function (string $class) {
    $point = fn () => new Ds\ImmutableVector([1, 2]);
    $c = new $class();
    foreach ([$point(), $point(), 1, '1', [1]] as $key) {
        $c->put($key, $point());
    }
    same([4, true, 2], [count($c), $c->hasValue($point()), $c->removeValue($point(), $point())]);
});

contract('copies and running loops do not see later changes', SUBJECT, function (string $class) {
    $c = new $class(['a' => [1], 'b' => [2]]);
    [$copy, $held, $seen] = [$c->copy(), $c->get('b'), []];
    foreach ($c as $key => $values) {
        $c->put('b', 3);
        $seen[$key] = $values->toArray();
    }
    same([['a' => [1], 'b' => [2]], $seen, [2], [2, 3, 3]], [$seen, $copy->toArray(), $held->toArray(), $c->get('b')->toArray()]);
});

contract('the constructor wants an iterable for each key, and keeps no reference', SUBJECT, function (string $class) {
    throws(InvalidArgumentException::class, 'Value must be an array or traversable object', fn () => new $class(['a' => 1]));
    $number = 1;
    $c = new $class(['a' => [&$number]]);
    $number = 2;
    holds([1], $c->get('a'));
});

contract('a type is refused rather than ignored', SUBJECT, function () {
    throws(ValueError::class, '* takes no types', fn () => new #[Ds\Of('int')] class extends Ds\MultiMap {});
});

finish();
?>
--EXPECT--
ok
