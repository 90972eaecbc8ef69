--TEST--
Cursor
--FILE--
<?php
require __DIR__ . '/../subclass/classes.inc';

const SUBJECT = [Ds\Cursor::class];

function state(Ds\Cursor $c): array
{
    return [$c->position(), $c->valid(), $c->key(), $c->current(), $c->hasPrevious(), $c->hasNext(), $c->isFirst(), $c->isLast()];
}

contract('moves both ways, and stops one step past each end', SUBJECT, function (string $class) {
    $c = new $class(['a' => 1, 'b' => 2, 'c' => 3]);
    same([0, true, 'a', 1, false, true, true, false], state($c));
    $c->next();
    same([1, true, 'b', 2, true, true, false, false], state($c));
    same([3, [2, true, 'c', 3, true, false, false, true]], [$c->last(), state($c)]);
    $c->next();
    $c->next();
    same([3, false, null, null, true, false, false, false], state($c));
    same([3, 1, null, null], [$c->previous(), $c->first(), $c->previous(), $c->previous()]);
    same([-1, false, null, null, false, true, false, false], state($c));
    $c->next();
    same(1, $c->current());
});

contract('an empty one is nowhere', SUBJECT, function (string $class) {
    $c = new $class([]);
    same([null, null, 0, [0, false, null, null, false, false, false, false]], [$c->first(), $c->last(), count($c), state($c)]);
});

contract('seek()', SUBJECT, function (string $class) {
    $c = new $class([1, 2, 3]);
    $c->seek(2);
    foreach ([3, -1, PHP_INT_MAX] as $position) {
        throws(OutOfBoundsException::class, "Seek position $position is out of range", fn () => $c->seek($position));
    }
    same([3, [[1, 2]]], [$c->current(), entries(new LimitIterator($c, 1, 1))]);
});

contract('keeps any keys, repeated ones too', SUBJECT, function (string $class) {
    $c = new $class((function () {
        yield [1] => 'a';
        yield [1] => 'b';
    })());
    same([2, [[[1], 'a'], [[1], 'b']], entries($c)], [count($c), entries($c), entries($c)]);
});

contract('cursor() gives what foreach gives', [...WITH_VERBS, Ds\Lazy::class, Ds\LazyMap::class], function (string $class) {
    $c = (new $class(['a' => 1, 'b' => 2, 'c' => 3, 'd' => 4]))->except([2]);
    same([entries($c), entries($c), 4], [entries($c->cursor()), entries(new Ds\Cursor($c)), $c->cursor()->last()]);
});

contract('it is a snapshot, and drains nothing', MUTABLE_WITH_RULES, function (string $class) {
    $c = typed($class, 'int', [1, 2, 3]);
    [$expected, $cursor] = [entries(clone $c), new Ds\Cursor($c)];
    same(3, count($c));
    $c->clear();
    same($expected, entries($cursor));
});

contract('a reference in the source does not reach in', SUBJECT, function (string $class) {
    $source = [1];
    $vector = new Ds\Vector([1]);
    $inArray = &$source[0];
    $inVector = &$vector[0];
    $cursors = [new $class($source), new $class($vector), $vector->cursor()];
    $inArray = $inVector = 2;
    same([1, 1, 1], array_map(fn ($c) => $c->current(), $cursors));
});

contract('a clone moves by itself', SUBJECT, function (string $class) {
    $c = new $class([1, 2, 3]);
    $c->next();
    same([1, 2], [(clone $c)->previous(), $c->current()]);
    throws(Exception::class, "Serialization of '$class' is not allowed", fn () => serialize($c));
    throws(Error::class, "Cannot construct an object of class $class twice", fn () => $c->__construct([]));
});

contract('== tells different contents apart', SUBJECT, function (string $class) {
    same(false, new $class([1]) == new $class([2]));
});

finish();
?>
--EXPECT--
ok
