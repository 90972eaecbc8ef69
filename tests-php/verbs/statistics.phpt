--TEST--
median() and percentile() take numbers and numeric strings only
--FILE--
<?php
require __DIR__ . '/receivers.inc';

contract('interpolates', VOCABULARY, function (string $class) {
    $c = receiver($class, [1, '2', 4.0, '1e1']);
    same([3.0, 1.0, 1.75, 10.0], [$c->median(), $c->percentile(0), $c->percentile(25), $c->percentile(100)]);
    same([1, '2', 4.0, '1e1'], read($c));
    same(0.0, receiver($class, [-PHP_FLOAT_MAX, PHP_FLOAT_MAX])->median());
    same((float) PHP_INT_MAX, receiver($class, [PHP_INT_MAX - 1, PHP_INT_MAX])->median());
    same([1.0, INF], [receiver($class, [-INF, 1, INF])->median(), receiver($class, [1, INF])->percentile(100)]);
});

contract('refuses what is not a number', ANY_VALUES, function (string $class) {
    foreach ([null, true, 'x', '1x', '', [1], new stdClass()] as $bad) {
        throws(TypeError::class, '*median()*' . get_debug_type($bad) . '*', receiver($class, [1, $bad])->median(...));
    }
    throws(ValueError::class, '*percentile()*NAN*', fn () => receiver($class, [1, NAN])->percentile(0));
});

contract('agrees with a sort on long inputs', [Ds\Vector::class, Ds\Lazy::class], function (string $class) {
    mt_srand(1);
    foreach ([3, 1000, PHP_INT_MAX >> 12] as $greatest) {
        $sorted = $values = array_map(fn () => mt_rand(0, $greatest), range(0, 2000));
        sort($sorted);
        $c = new $class($values);
        same([(float) $sorted[1000], (float) $sorted[250]], [$c->median(), $c->percentile(12.5)]);
        $by = fn (int $n) => $n % 97;
        foreach ([1, 10, 700] as $count) {
            same(array_slice($sorted, 0, $count), read($c->bottom($count)));
            same(read($c->sortedBy($by, true)->take($count)), read($c->top($count, $by)));
        }
    }
});

finish();
?>
--EXPECT--
ok
