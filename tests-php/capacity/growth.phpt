--TEST--
capacity() grows by the rules of ext-ds 1.8
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const BY_HALF = [Ds\Vector::class, Ds\Stack::class];
const DOUBLING = [Ds\Deque::class, Ds\Seq::class, Ds\Queue::class, ...TABLES, ...HEAPS];

contract('grows when a value does not fit', COLLECTIONS, function (string $class) {
    $steps = in_array($class, BY_HALF) ? [8, 12, 18, 27, 40, 60, 90, 135, 202] : [8, 16, 32, 64, 128, 256];
    $c = new $class();
    for ($count = 0; $count <= 200; $count++) {
        same(min(array_filter($steps, fn ($step) => $step >= $count)), $c->capacity());
        add_to($c, $count);
    }
});

contract('grows once for an array, and stepwise for a Traversable', BY_HALF, function (string $class) {
    foreach ([8 => 8, 9 => 12, 13 => 13, 100 => 100] as $count => $capacity) {
        $pushed = new $class();
        $pushed->push(...range(1, $count));
        same([$capacity, $capacity], [(new $class(range(1, $count)))->capacity(), $pushed->capacity()]);
    }
    same(18, (new $class(new ArrayIterator(range(1, 13))))->capacity());
    same(13, unserialize(serialize(new $class(range(1, 13))))->capacity());
});

contract('takes the next power of two for many values', array_diff(DOUBLING, [Ds\PriorityQueue::class]), function (string $class) {
    foreach ([8 => 8, 9 => 16, 16 => 16, 100 => 128] as $count => $capacity) {
        same($capacity, (new $class(range(1, $count)))->capacity());
    }
});

contract('allocate() only grows', COLLECTIONS, function (string $class) {
    $c = filled($class, [2, 1]);
    foreach ([[0, 8, 8], [9, 9, 16], [100, 100, 128], [20, 100, 128], [256, 256, 256]] as [$asked, $exact, $rounded]) {
        $c->allocate($asked);
        same(in_array($class, BY_HALF) ? $exact : $rounded, $c->capacity());
    }
    throws(OutOfRangeException::class, 'Capacity must be non-negative, -1 given', fn () => $c->allocate(-1));
    holds([2, 1], $c);
});

contract('reuses the room of removed entries when there is enough of it', TABLES, function (string $class) {
    foreach ([[64, 1, 128], [64, 2, 64], [8, 1, 8]] as [$count, $removed, $capacity]) {
        $c = new $class(range(0, $count - 1));
        array_map($c->remove(...), range(0, $removed - 1));
        $c instanceof Ds\Map ? $c->put('new', 1) : $c->add('new');
        same($capacity, $c->capacity());
    }
});

finish();
?>
--EXPECT--
ok
