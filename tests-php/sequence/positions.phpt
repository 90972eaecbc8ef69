--TEST--
get(), set(), insert(), remove() and rotate()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('agrees with an array at every position', SEQUENCES, function (string $class) {
    foreach (samples(9) as $values) {
        foreach ($values as $index => $value) {
            $c = new $class($values);
            same($value, $c->get($index));
            $c->set($index, $values[0]);
            holds(array_replace($values, [$index => $values[0]]), $c);
            same($values[0], $c->remove($index));
            holds([...array_slice($values, 0, $index), ...array_slice($values, $index + 1)], $c);
        }
    }
});

contract('inserts any number of values, also at the end', SEQUENCES, function (string $class) {
    foreach ([[], ...samples(7)] as $values) {
        foreach (range(0, count($values)) as $index) {
            foreach ([[], [0], [0.5, 1.5], range(100, 130), ['x', null]] as $inserted) {
                $c = new $class($expected = $values);
                $c->insert($index, ...$inserted);
                array_splice($expected, $index, 0, $inserted);
                holds($expected, $c);
            }
        }
    }
});

contract('rotates towards the front', SEQUENCES, function (string $class) {
    foreach ([...samples(5), ...samples(8)] as $values) {
        foreach ([...range(-11, 11), PHP_INT_MAX, PHP_INT_MIN] as $rotations) {
            $c = new $class($values);
            $c->rotate($rotations);
            $front = $rotations % count($values);
            holds([...array_slice($values, $front), ...array_slice($values, 0, $front)], $c);
        }
    }
    $empty = new $class();
    $empty->rotate(3);
    holds([], $empty);
});

finish();
?>
--EXPECT--
ok
