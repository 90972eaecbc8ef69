--TEST--
Arguments can be named, and optional ones skipped or null
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('takes names in any order', ORDERED, function (string $class) {
    $c = new $class(values: [3, 1, 2]);
    holds([1], $c->slice(length: 1, index: 1));
    holds([1, 2, 3], $c->sorted(comparator: fn ($a, $b) => $a <=> $b));
    same(13, $c->reduce(initial: 10, callback: fn ($carry) => $carry + 1));
    holds([3], $c->filter(...[$class === Ds\Set::class ? 'predicate' : 'callback' => on_value(fn ($n) => $n > 2)]));
    throws(Error::class, 'Unknown named parameter $absent', fn () => $c->slice(absent: 1));
    throws(ArgumentCountError::class, '*slice(): Argument #1 ($index) not passed', fn () => $c->slice(length: 1));
});

contract('takes null where the signature allows it', ORDERED, function (string $class) {
    $c = new $class([3, 0, 2]);
    holds([3, 2], $c->filter(null));
    holds([0, 2], $c->slice(1, null));
    holds([0, 2, 3], $c->sorted(null));
});

contract('takes names', [Ds\Map::class], function () {
    $map = new Ds\Map();
    $map->put(value: 1, key: 'k');
    same([1, 2], [$map->get(key: 'k'), $map->get(default: 2, key: 'absent')]);
});

contract('skips optional arguments', [Ds\Pair::class, Ds\Heap::class], function (string $class) {
    if ($class === Ds\Pair::class) {
        same(['key' => null, 'value' => 1], (new Ds\Pair(value: 1))->toArray());
        return;
    }
    $ascending = fn ($a, $b) => $b <=> $a;
    foreach ([new Ds\Heap(comparator: $ascending), Ds\heap(comparator: $ascending)] as $heap) {
        $heap->push(2, 1, 3);
        holds([1, 2, 3], $heap);
    }
});

contract('variadics refuse names', [...SEQUENCES, ...STACK_AND_QUEUE, Ds\Heap::class], function (string $class) {
    $c = new $class();
    $refused = PHP_VERSION_ID >= 80600 ? 'named variadic arguments' : 'unknown named parameters';
    throws(ArgumentCountError::class, "*push() does not accept $refused", fn () => $c->push(values: 1));
    holds([], $c);
});

finish();
?>
--EXPECT--
ok
