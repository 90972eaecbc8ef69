--TEST--
PriorityMap
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const SUBJECT = [Ds\PriorityMap::class];

contract('highest first, and foreach does not drain', SUBJECT, function (string $class) {
    $c = new $class();
    same([null, null, null], [$c->put('a', 1), $c->put('b', 3), $c->put('c', 2.5)]);
    same([['b', 3], ['c', 2.5], ['a', 1]], entries($c));
    same([['b' => 3, 'c' => 2.5, 'a' => 1], 3], [$c->toArray(), count($c)]);
    same([['key' => 'b', 'value' => 3], 'b', 'c'], [$c->peek()->toArray(), $c->pop()->key, $c->peek()->key]);
});

contract('a changed key keeps its turn among ties, and a removed one loses it', SUBJECT, function (string $class) {
    $c = $class::of('string', 'int', ['a' => 0, 'b' => 1, 'c' => 1]);
    $c->put('a', 1);
    same(['a', 'b', 'c'], array_keys($c->toArray()));
    $c->put('a', $c->remove('a'));
    same(['b', 'c', 'a'], array_keys($c->toArray()));
});

contract("keys are a Map's", SUBJECT, function (string $class) {
    $c = new $class();
    foreach ([1, '1', 1.0, null, [1], new stdClass(), new Ds\ImmutableVector([1]), new Ds\ImmutableVector([1])] as $priority => $key) {
        $c->put($key, $priority);
    }
    same([7, 1, 3, 7], [count($c), $c->get('1'), $c->get(null), $c->get(new Ds\ImmutableVector([1]))]);
    same([true, false], [$c->hasKey([1]), $c->hasKey(new stdClass())]);
});

contract('errors', SUBJECT, function (string $class) {
    $c = new $class(fn ($a, $b) => $b <=> $a);
    throws(UnderflowException::class, 'Unexpected empty state', fn () => $c->peek());
    throws(UnderflowException::class, 'Unexpected empty state', fn () => $c->pop());
    throws(OutOfBoundsException::class, 'Key not found', fn () => $c->get('a'));
    throws(OutOfBoundsException::class, 'Key not found', fn () => $c->remove('a'));
    same([null, 0], [$c->get('a', null), $c->remove('a', 0)]);
    $c->clear();
    throws(Exception::class, "Serialization of '$class' is not allowed when it has a comparator", fn () => serialize($c));
});

$orders = [
    'ints' => [fn (int $n) => $n, null],
    'mixed numbers' => [fn (int $n) => [$n, $n / 2.0, "$n"][mt_rand(0, 2)], null],
    'arrays' => [fn (int $n) => [$n % 3, $n], null],
    'lowest first' => [fn (int $n) => $n, fn ($a, $b) => $b <=> $a],
    'a boolean comparator' => [fn (int $n) => $n, fn ($a, $b) => $a > $b],
];
foreach ($orders as $name => [$priorityFrom, $comparator]) {
    contract("agrees with a plain array on $name", SUBJECT, function (string $class) use ($name, $priorityFrom, $comparator) {
        mt_srand(8);
        [$c, $model, $copies] = [new $class($comparator), [], []];
        // The model is in order of arrival, and PHP's sorts are stable.
        $inPopOrder = function (array $model) use ($name) {
            $name === 'lowest first' ? asort($model) : arsort($model);
            return $model;
        };
        for ($step = 0; $step < 3000 || $model; $step++) {
            [$key, $choice] = [mt_rand(0, 300), mt_rand($step < 3000 ? 0 : 7, 9)];
            same($model[$key] ?? null, $c->get($key, null));
            if ($choice < 7 || !$model) {
                $c->put($key, $model[$key] = $priorityFrom(mt_rand(-20, 20)));
            } else {
                $key = $choice < 9 ? $key : array_key_first($inPopOrder($model));
                $choice < 9 ? same($model[$key] ?? null, $c->remove($key, null)) : same(['key' => $key, 'value' => $model[$key]], $c->pop()->toArray());
                unset($model[$key]);
            }
            if ($step % 100 === 0) {
                $copies[] = [$inPopOrder($model), $comparator || $step % 200 ? clone $c : unserialize(serialize($c))];
            }
        }
        foreach ([...$copies, [[], $c]] as [$expected, $copy]) {
            same([count($expected), $expected], [count($copy), $copy->toArray()]);
        }
    });
}

contract('a change makes O(log n) comparisons', SUBJECT, function (string $class) {
    $calls = 0;
    $c = new $class(function ($a, $b) use (&$calls) {
        $calls++;
        return $a <=> $b;
    });
    $c->tryAdd(range(0, 4095));
    foreach ([fn () => $c->put(0, 9999), fn () => $c->put(0, -1), fn () => $c->remove(4000), fn () => $c->pop()] as $change) {
        $calls = 0;
        $change();
        same(true, $calls > 0 && $calls <= 4 * 12);
    }
});

finish();
?>
--EXPECT--
ok
