--TEST--
The verbs that only sequences have
--FILE--
<?php
require __DIR__ . '/receivers.inc';

const LISTS = [...SEQUENCES, Ds\ImmutableVector::class];

contract('changes in place, and chains', SEQUENCES, function (string $class) {
    $c = new $class([3]);
    same($c, $c->append(4, 5)->prepend(1, 2)->append()->prepend()->pushAll(yielding([['k', 6], ['k', 'x']])));
    holds([1, 2, 3, 4, 5, 6, 'x'], $c);
    same($c, $c->swap(0, 6)->swap(1, 1)->truncate(99)->truncate(2));
    holds(['x', 2, 'x', 2], $c->pushAll($c));
    holds([], $c->truncate(0));
});

contract('refuses a bad position or count', SEQUENCES, function (string $class) {
    $c = new $class([1, 2]);
    throws(OutOfRangeException::class, '*2*', fn () => $c->swap(0, 2));
    throws(OutOfRangeException::class, '*-1*', fn () => $c->swap(-1, 0));
    throws(ValueError::class, '*Argument #1 ($count)*', fn () => $c->truncate(-1));
    holds([1, 2], $c);
});

contract('splices as array_splice()', SEQUENCES, function (string $class) {
    foreach (samples(4) as $values) {
        foreach (range(-5, 5) as $index) {
            foreach ([null, ...range(-5, 5)] as $length) {
                foreach ([[], [7], ['x', 2.5, 8, 9, 10]] as $replacement) {
                    // Built from both ends, so that a ring buffer wraps.
                    $c = (new $class(array_slice($values, 2)))->prepend(...array_slice($values, 0, 2));
                    $expected = $values;
                    $removed = array_splice($expected, $index, $length, $replacement);
                    gives($class, $removed, $c->splice($index, $length, $replacement));
                    holds($expected, $c);
                }
            }
        }
    }
    $c = new $class([1, 2]);
    $c->splice(1, 0, $c);
    holds([1, 1, 2, 2], $c);
});

contract('pads as array_pad()', LISTS, function (string $class) {
    $c = new $class([1, 2]);
    foreach (range(-4, 4) as $size) {
        foreach ([0, 0.5, null] as $value) {
            gives($class, array_pad([1, 2], $size, $value), $c->padded($size, $value));
        }
    }
    same([1, 2], read($c));
    throws(ValueError::class, '*Argument #1 ($size)*', fn () => $c->padded(PHP_INT_MIN, 0));
});

contract('binarySearch() gives the first match, or where one would go', LISTS, function (string $class) {
    $all = [1, 3, 3, 3, 5, 7, 7, 9];
    foreach (range(0, count($all)) as $count) {
        $values = array_slice($all, 0, $count);
        $negated = new $class(array_map(fn (int $n) => -$n, $values));
        foreach (range(0, 10) as $sought) {
            $smaller = count(array_filter($values, fn (int $n) => $n < $sought));
            $expected = in_array($sought, $values) ? $smaller : -$smaller - 1;
            same($expected, (new $class($values))->binarySearch($sought));
            same($expected, $negated->binarySearch(-$sought, fn ($a, $b) => ($b - $a) / 100));
            same($expected, $negated->binarySearch(-$sought, fn ($a, $b) => $a < $b));
        }
    }
});

contract('range() is inclusive, as in PHP', [...LISTS, Ds\Lazy::class], function (string $class) {
    $cases = [
        [1, 4], [4, 1], [2, 2], [0, 10, 3], [10, 0, 3], [10, 0, -5], [0, 1, 0.25], [0.5, 3], [1, 0, 0.1], [0, 1, 0.1],
        [0.1, 0.5, 0.1], [PHP_INT_MAX - 2, PHP_INT_MAX], [PHP_INT_MIN + 2, PHP_INT_MIN],
    ];
    foreach ($cases as $arguments) {
        gives($class, range(...$arguments), $class::range(...$arguments));
    }
    gives($class, [1], $class::range(1, 2, 5));
    gives($class, [PHP_INT_MIN, -1, PHP_INT_MAX - 1], $class::range(PHP_INT_MIN, PHP_INT_MAX, PHP_INT_MAX));
    foreach ([0, 0.0, -1, NAN, INF] as $step) {
        throws(ValueError::class, '*Argument #3 ($step)*', fn () => $class::range(1, 5, $step));
    }
    throws(ValueError::class, '*Argument #1 ($start)*', fn () => $class::range(NAN, 5));
});

contract('fills, up to a limit', LISTS, function (string $class) {
    foreach ([1, 0.5, 'x', [1], new Box(1)] as $value) {
        gives($class, [$value, $value], $class::fill(2, $value));
    }
    gives($class, [], $class::fill(0, 1));
    throws(ValueError::class, '*Argument #1 ($count)*', fn () => $class::fill(-1, 0));
    throws(ValueError::class, '*Argument #1 ($count)*', fn () => $class::fill(PHP_INT_MAX, 0));
    throws(ValueError::class, '*Argument #2 ($end)*', fn () => $class::range(0, PHP_INT_MAX));
    throws(ValueError::class, '*Argument #2 ($end)*', fn () => $class::range(0, INF));
});

finish();
?>
--EXPECT--
ok
