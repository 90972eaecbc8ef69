--TEST--
Heap pops the greatest value
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const HEAP = [Ds\Heap::class];

contract('orders by <=>, keeping duplicates and ignoring keys', HEAP, function () {
    $heap = new Ds\Heap(['a' => 2, 'b' => 10, 'c' => 2]);
    $heap->push();
    $heap->push(2.5, '9');
    holds([10, '9', 2.5, 2, 2], $heap);
    same([10, 10, '9', 2.5], [$heap->peek(), $heap->pop(), $heap->pop(), $heap->peek()]);
    holds([], new Ds\Heap(null, null));
    throws(InvalidArgumentException::class, 'Value must be an array or traversable object', fn () => new Ds\Heap(1));
});

contract('pops many values in order', HEAP, function () {
    foreach (samples(300) as $values) {
        $heap = new Ds\Heap((new Random\Randomizer(new Random\Engine\Mt19937(1)))->shuffleArray($values));
        same(array_reverse($values), array_map(fn () => $heap->pop(), $values));
    }
});

contract('a comparator\'s sign sets the order, and survives clone and clear()', HEAP, function () {
    foreach ([fn ($a, $b) => $b <=> $a, fn ($a, $b) => ($b - $a) / 100, fn ($a, $b) => ($b <=> $a) << 32] as $comparator) {
        $heap = new Ds\Heap([3, 1, 2], $comparator);
        holds([1, 2, 3], $heap);
        $copy = clone $heap;
        $copy->clear();
        $copy->push(5, 4, 6);
        holds([4, 5, 6], $copy);
    }
});

contract('ties pop as in ext-ds 2.0', HEAP, function () {
    $heap = new Ds\Heap([1, 2, 3, 4, 5], fn () => 0);
    holds([1, 5, 4, 3, 2], $heap);
    same([1, 5, 4, 3, 2], array_map(fn () => $heap->pop(), range(1, 5)));
});

contract('each heap keeps its own comparator inside another\'s loop', HEAP, function () {
    $seen = [];
    foreach (new Ds\Heap([2, 4, 1, 3], fn ($a, $b) => $b <=> $a) as $value) {
        $seen[] = [$value, (new Ds\Heap([7, 8], fn ($a, $b) => $a <=> $b))->pop()];
    }
    same([[1, 8], [2, 8], [3, 8], [4, 8]], $seen);
});

contract('a comparator\'s exception arrives', HEAP, function () {
    $heap = new Ds\Heap([1], fn () => throw new DomainException('stop'));
    throws(DomainException::class, 'stop', fn () => $heap->push(2));
});

contract('serialize() does not drop a comparator silently', HEAP, function () {
    same(true, thrown_by(fn () => serialize(new Ds\Heap([1], 'strcmp'))) !== null);
});

finish();
?>
--EXPECT--
ok
