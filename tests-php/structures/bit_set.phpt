--TEST--
BitSet
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

use Ds\BitSet;

const SUBJECT = [BitSet::class];

contract('holds ints in ascending order', SUBJECT, function (string $class) {
    $c = new $class([64, 3, 3]);
    $c->add(0, 700);
    $c->add();
    $c->remove(64, -1, '3', 3.0, PHP_INT_MAX);
    holds([0, 3, 700], $c);
    same([true, true, false], [$c->contains(), $c->contains(0, 700), $c->contains(0, 1)]);
    foreach ([-1, '3', 3.0, null, [], 2 ** 32 + 3] as $other) {
        same(false, $c->contains($other));
    }
    throws(UnderflowException::class, 'Unexpected empty state', (new $class())->first(...));
    throws(UnderflowException::class, 'Unexpected empty state', (new $class())->last(...));
});

contract('refuses anything else, and is then unchanged', SUBJECT, function (string $class) {
    $c = new $class([1]);
    foreach ([-1, 2 ** 32, PHP_INT_MIN, '2', 2.0, null] as $bad) {
        $error = is_int($bad)
            ? [ValueError::class, "A BitSet holds ints from 0 to 4294967295, $bad given"]
            : [TypeError::class, 'A BitSet holds only ints, ' . get_debug_type($bad) . ' given'];
        foreach ([fn () => $c->add($bad), fn () => $c->add(2, $bad), fn () => $c->__construct([2, $bad])] as $add) {
            throws($error[0], $error[1], $add);
        }
    }
    throws(ValueError::class, '*, -1 given', fn () => $c->addRange(-1, 5));
    throws(ValueError::class, '*, ' . PHP_INT_MAX . ' given', fn () => $c->addRange(0, PHP_INT_MAX));
    throws(ValueError::class, '*($step) must be greater than 0', fn () => $c->addRange(0, 5, 0));
    throws(ValueError::class, '*($step) must be greater than 0', fn () => $c->removeRange(5, 0, -1));
    throws(TypeError::class, '*must be of type Ds\BitSet, Ds\Set given', fn () => $c->union(new Ds\Set()));
    holds([1], $c);
});

contract('ranges include both ends, and may be empty or too wide', SUBJECT, function (string $class) {
    $c = new $class();
    same($c, $c->addRange(2, 8)->addRange(-1, -5)->addRange(20, PHP_INT_MAX, PHP_INT_MAX)->removeRange(5, 4));
    holds([2, 3, 4, 5, 6, 7, 8, 20], $c);
    holds([3, 5, 7], $c->removeRange(PHP_INT_MIN, PHP_INT_MAX, 2));
});

contract('agrees with SortedSet, by single calls and in bulk', SUBJECT, function (string $class) {
    mt_srand(1);
    for ($round = 0; $round < 60; $round++) {
        [$c, $model, $other] = [new $class(), new Ds\SortedSet(), $c ?? new $class()];
        for ($turn = 0; $turn < 6; $turn++) {
            [$from, $step, $verb] = [mt_rand(0, 300), mt_rand(1, 1 << mt_rand(0, 8)), $turn % 2 ? 'remove' : 'add'];
            $values = range($from, $from + mt_rand(1, 400) * $step, $step);
            match (mt_rand(0, 2)) {
                0 => $c->{"{$verb}Range"}($from, end($values) + mt_rand(0, $step - 1), $step),
                1 => $c->$verb(...$values),
                2 => array_map($c->$verb(...), $values),
            };
            $model->$verb(...$values);
        }
        same([$model->toArray(), $model->first(), $model->last()], [$c->toArray(), $c->first(), $c->last()]);
        foreach ([PHP_INT_MIN, -1, 0, $from, end($values), mt_rand(0, 9000), 2 ** 32, PHP_INT_MAX] as $int) {
            foreach (['floor', 'ceiling', 'rank', 'contains'] as $method) {
                same($model->$method($int), $c->$method($int));
            }
        }
        foreach (['union', 'intersect', 'diff', 'xor'] as $method) {
            [$expected, $actual] = [$model->$method($other), $c->$method($other)];
            same([count($expected), $expected->toArray()], [count($actual), $actual->toArray()]);
        }
    }
});

contract('bytes are those of Redis', SUBJECT, function (string $class) {
    $c = new $class([0, 9, 71, 500]);
    $c->remove(500);
    same(["\x80\x40\0\0\0\0\0\0\x01", ''], [$c->toBytes(), (new $class())->toBytes()]);
    same([true, 0], [$class::fromBytes($c->toBytes() . "\0\0") == $c, count($class::fromBytes("\0"))]);
});

contract('copies, loops and pipelines do not see later changes', SUBJECT, function (string $class) {
    $c = new $class([1, 2, 3]);
    [$copy, $lazy, $seen] = [clone $c, $c->lazy(), []];
    foreach ($c as $position => $int) {
        $c->removeRange(0, 3)->add($int + 10);
        $seen[$position] = $int;
    }
    same([[1, 2, 3], [1, 2, 3], [1, 2, 3], [11, 12, 13]], [$seen, [...$copy], $lazy->toArray(), [...$c]]);
});

contract('a subclass keeps its class', SUBJECT, function () {
    $c = new class ([1]) extends BitSet {
    };
    same([$c::class, $c::class], [$c->union($c)::class, $c::fromBytes('a')::class]);
    throws(ValueError::class, '* is a BitSet, which takes no types', fn () => new #[Ds\Of('int')] class extends BitSet {
    });
});

contract('a damaged payload', SUBJECT, function (string $class) {
    foreach ([[], [1], ['bytes' => 1], ['bytes' => '', 1], ['bytes' => '', 'extra' => 1]] as $data) {
        throws(Error::class, 'Failed to unserialize data', fn () => $class::__set_state($data));
    }
});

finish();
?>
--EXPECT--
ok
