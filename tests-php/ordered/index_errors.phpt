--TEST--
A position out of range throws, and changes nothing
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('names the range', ORDERED, function (string $class) {
    $calls = match ($class) {
        Ds\Map::class => [fn ($c, $i) => $c->skip($i)],
        Ds\Set::class => [fn ($c, $i) => $c->get($i), fn ($c, $i) => $c[$i]],
        default => [
            fn ($c, $i) => $c->get($i), fn ($c, $i) => $c->set($i, 0), fn ($c, $i) => $c->remove($i),
            fn ($c, $i) => $c[$i], fn ($c, $i) => $c[$i] = 0, fn ($c, $i) => $c[$i]++, fn ($c, $i) => $c->offsetUnset($i),
        ],
    };
    $c = new $class([1, 2, 3]);
    foreach ($calls as $call) {
        // ext-ds prints the low 32 bits of the index.
        foreach ([3 => 3, -1 => -1, 1 << 32 => 0] as $index => $shown) {
            throws(OutOfRangeException::class, "Index out of range: $shown, expected 0 <= x <= 2", fn () => $call($c, $index));
        }
        throws(OutOfRangeException::class, 'Index out of range: 0', fn () => $call(new $class(), 0));
    }
    holds([1, 2, 3], $c);
});

contract('insert() names the bound that ext-ds does', SEQUENCES, function (string $class) {
    [$bound, $whenEmpty] = $class === Ds\Vector::class ? [3, ', expected 0 <= x <= 0'] : [2, ''];
    $c = new $class([1, 2, 3]);
    foreach ([4, -1] as $index) {
        throws(OutOfRangeException::class, "Index out of range: $index, expected 0 <= x <= $bound", fn () => $c->insert($index, 0));
    }
    throws(OutOfRangeException::class, "Index out of range: 1$whenEmpty", fn () => (new $class())->insert(1, 0));
    holds([1, 2, 3], $c);
});

finish();
?>
--EXPECT--
ok
