--TEST--
A comparator that throws, lies or changes the collection leaves it consistent
--FILE--
<?php
require __DIR__ . '/sorted.inc';

const COMPARING = [...SORTED, Ds\PriorityMap::class];

/** Its comparator is `<=>`, unless $trick returns something else. */
function rigged(string $class, ?Closure &$trick): Ds\Collection
{
    return new $class(comparator: function ($a, $b) use (&$trick) {
        [$current, $trick] = [$trick, null];
        try {
            return ($current ? $current() : null) ?? $a <=> $b;
        } finally {
            $trick = $current;
        }
    });
}

/** In a PriorityMap, the number is both key and priority. */
function random_change(Ds\Collection $c, int $choice, int $number): void
{
    match (true) {
        $choice < 7 || $c->isEmpty() => $c instanceof Ds\SortedSet ? $c->add($number) : $c->put($number, $number),
        $choice < 9 => $c instanceof Ds\SortedSet ? $c->remove($number) : $c->remove($number, null),
        default => $c->pop(),
    };
}

/** The keys from least to greatest, once count(), foreach and pop() are seen to agree on them. */
function agreed_keys(Ds\Collection $c, bool $inOrder = true): array
{
    $listed = $c instanceof Ds\PriorityMap ? array_reverse(keys_in($c)) : keys_in($c);
    for ($copy = clone $c, $popped = []; !$copy->isEmpty(); array_unshift($popped, key_of($copy->pop())));
    $inOrder || sort($listed) && sort($popped);
    same([count($c), $listed], [count($listed), $popped]);
    return $listed;
}

contract('a change whose comparator throws does not happen', COMPARING, function (string $class) {
    mt_srand(1);
    [$c, $model, $thrown] = [rigged($class, $trick), [], 0];
    $trick = fn () => mt_rand(0, 30) ? null : throw new DomainException('stop');
    for ($step = 0; $step < 3000; $step++) {
        [$choice, $number] = [mt_rand(0, 9), mt_rand(0, 500)];
        try {
            random_change($c, $choice, $number);
            if ($choice < 7 || !$model) {
                $model[$number] = $number;
            } else {
                unset($model[$choice < 9 ? $number : max($model)]);
            }
        } catch (DomainException) {
            $thrown++;
        }
        same(count($model), count($c));
    }
    $trick = null;
    sort($model);
    same([true, $model], [$thrown > 100, agreed_keys($c)]);
});

contract('lies spoil the order, but lose nothing', COMPARING, function (string $class) {
    mt_srand(2);
    foreach ([fn () => mt_rand(0, 1) ?: -1, fn () => 1, fn () => -1] as $lie) {
        $c = rigged($class, $trick);
        $trick = $lie;
        foreach (range(1, 500) as $number) {
            random_change($c, 0, $number);
        }
        same(range(1, 500), agreed_keys($c, inOrder: false));
        for ($step = 0; $step < 1000; $step++) {
            random_change($c, mt_rand(0, 9), mt_rand(1, 500));
        }
        agreed_keys($c, inOrder: false);
    }
});

contract('a change from inside stands, and the outer one starts again', COMPARING, function (string $class) {
    foreach ([[[5], fn ($c) => $c->clear()], [[1, 5], fn ($c) => $c->pop()], [[1, 2, 5, 9], fn ($c) => random_change($c, 0, 9)]] as [$left, $change]) {
        $trick = null;
        $c = rigged($class, $trick);
        random_change($c, 0, 1);
        random_change($c, 0, 2);
        $once = [$change];
        $trick = function () use ($c, &$once) {
            $once && array_pop($once)($c);
        };
        random_change($c, 0, 5);
        same($left, agreed_keys($c));
    }
});

contract('unless the changes never stop', COMPARING, function (string $class) {
    $c = rigged($class, $trick);
    random_change($c, 0, 1);
    $trick = fn () => random_change($c, 0, count($c) + 1);
    throws(Error::class, 'The collection was modified while its * were being compared', fn () => random_change($c, 0, -5));
    $trick = null;
    same(range(1, count($c)), agreed_keys($c));
});

contract('random changes and copies from inside keep the order', COMPARING, function (string $class) {
    mt_srand(3);
    [$c, $copies] = [rigged($class, $trick), []];
    $trick = function () use ($c, &$copies) {
        mt_rand(0, 40) || random_change($c, mt_rand(0, 9), mt_rand(0, 300));
        mt_rand(0, 400) || $copies[] = clone $c;
    };
    for ($step = 0; $step < 2000; $step++) {
        $error = thrown_by(fn () => random_change($c, mt_rand(0, 9), mt_rand(0, 300)));
        same(true, $error === null || matches('The collection was modified while *', $error->getMessage()));
    }
    $trick = null;
    foreach ([$c, ...$copies] as $each) {
        $keys = agreed_keys($each);
        same(array_values(array_intersect(range(0, 300), $keys)), $keys);
    }
});

finish();
?>
--EXPECT--
ok
