--TEST--
Paths and recursive verbs on generators, nested classes and odd keys
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

contract('does not keep a Generator that it has used up', KEYED, function (string $class) {
    same(['a' => [5]], (new $class(['a' => [1]]))->replaceRecursive(['a' => yielding([[0, 5]])])->toArrayRecursive());
});

contract('a nested map keeps its class and rules through a merge', KEYED, function (string $class) {
    $merged = fn (object $inner) => (new $class(['a' => $inner]))->replaceRecursive(['a' => ['y' => 's']])->getPath('a');
    gives(Ds\Record::class, ['x' => 1, 'y' => 's'], $merged(new Ds\Record(['x' => 1])));
    throws(TypeError::class, '*accepts only int values*', fn () => $merged(Ds\Map::of('string', 'int', ['x' => 1])));
});

contract('lacks a key that it could not hold', KEYED, function (string $class) {
    same([false, false], [(new $class([]))->hasPath([Suit::Hearts]), (new $class(['a' => []]))->hasPath(['a', Suit::Hearts])]);
});

contract('undot() merges levels, and drops no leaf', KEYED, function (string $class) {
    $undot = fn (array $flat) => (new $class($flat))->undot()->toArray();
    throws(Error::class, 'Cannot write the path "a.b": "a" is of type null*', fn () => $undot(['a' => null, 'a.b' => 1]));
    throws(Error::class, 'Cannot write the path "a.b": *', fn () => $undot(['a.b' => 1, 'a' => ['b' => 2]]));
    same(true, ['a' => ['b' => 1, 'c' => 2]] == $undot(['a.b' => 1, 'a' => ['c' => 2]]));
});

contract('names the path when a Set is in the way', MUTABLE_MAPS, function (string $class) {
    $c = new $class(['set' => new Ds\Set([5])]);
    throws(Error::class, '*"set.0"*', fn () => $c->setPath('set.0', 2));
    throws(Error::class, '*"set.0"*', fn () => $c->removePath('set.0'));
});

contract("'404' stays a string in a map that takes only strings", [Ds\Map::class], function (string $class) {
    same([['404', ['x' => 1]]], entries($class::of('string', 'mixed')->setPath('404.x', 1)));
});

finish();
?>
--EXPECT--
ok
