--TEST--
remember() reads its source once, and only as far as any reader has asked
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('remember', [Ds\Lazy::class, Ds\LazyMap::class], function (string $class) {
    $read = 0;
    $source = function () use (&$read) {
        foreach (['a', 'b', 'c'] as $letter) {
            $read++;
            yield $letter;
        }
    };
    $plain = new $class($source());
    throws(Error::class, 'Cannot read one Generator in two places*remember()*', fn () => $plain->zip($plain->drop(1))->toArray());

    $read = 0;
    $kept = (new $class($source()))->remember();
    same([$class, 0], [$kept::class, $read]);
    same([['a'], 1], [$kept->take(1)->toArray(), $read]);
    same('ab bc', $kept->zip($kept->drop(1))->map(fn ($pair) => $pair->key . $pair->value)->join(' '));
    same([3, ['a', 'b', 'c'], 3], [count($kept), $kept->toArray(), $read]);
});

contract('a reader that has stopped is in nobody\'s way', [ArrayIterator::class, SplQueue::class], function ($class) {
    $source = new $class();
    [$source[], $source[]] = [1, 2];
    $stopped = ($lazy = new Ds\Lazy($source))->getIterator();
    $stopped->next();
    same([2, [1, 2]], [$stopped->current(), $lazy->toArray()]);
});
finish();
?>
--EXPECT--
ok
