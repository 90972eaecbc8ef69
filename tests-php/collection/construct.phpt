--TEST--
Constructors take any iterable, and refuse anything else
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const FROM_ITERABLE = [...ORDERED, Ds\Queue::class];

contract('takes arrays and traversables', FROM_ITERABLE, function (string $class) {
    holds([], new $class());
    holds([], new $class([]));
    holds([1, 'b', null], new $class(['x' => 1, 7 => 'b', 'y' => null]));
    holds([1, 2], new $class(new ArrayIterator([1, 2])));
    holds([1, 2], new $class(new ArrayObject(['a' => 1, 'b' => 2])));
    holds([1, 2], new $class((fn () => yield from [1, 2])()));
    foreach (COLLECTIONS as $source) {
        holds([3, 2, 1], new $class(filled($source, [3, 2, 1])));
    }
});

contract('skips the holes of an array, and leaves it alone', FROM_ITERABLE, function (string $class) {
    $array = range(1, 4);
    unset($array[1]);
    $c = new $class($array);
    holds([1, 3, 4], $c);
    remove_one($c);
    same([0 => 1, 2 => 3, 3 => 4], $array);
});

contract('refuses what is not iterable', [...ORDERED, ...STACK_AND_QUEUE], function (string $class) {
    foreach ([null, 1, 'text', 1.5, true, new stdClass()] as $bad) {
        throws(InvalidArgumentException::class, 'Value must be an array or traversable object', fn () => new $class($bad));
    }
});

contract('passes on what its source throws', [...ORDERED, ...STACK_AND_QUEUE, Ds\Heap::class], function (string $class) {
    $source = function () {
        yield 1;
        throw new DomainException('source');
    };
    throws(DomainException::class, 'source', fn () => new $class($source()));
});

contract('adds to the contents when called again', [...SEQUENCES, Ds\Set::class, Ds\Queue::class, Ds\Heap::class], function (string $class) {
    $c = new $class([3]);
    $c->__construct([2, 1]);
    holds([3, 2, 1], $c);
});

contract('overwrites equal keys when called again', [Ds\Map::class], function () {
    $map = new Ds\Map(['a' => 1, 'b' => 2]);
    $map->__construct(['a' => 3, 'c' => 4]);
    same(['a' => 3, 'b' => 2, 'c' => 4], $map->toArray());
});

contract('does nothing when called again', [Ds\PriorityQueue::class], function (string $class) {
    $queue = filled($class, [1]);
    $queue->__construct();
    holds([1], $queue);
});

finish();
?>
--EXPECT--
ok
