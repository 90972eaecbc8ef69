--TEST--
getIterator() gives a real Iterator
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('can be stepped, and outlives its collection', COLLECTIONS, function (string $class) {
    $iterator = filled($class, ['b', 'a'])->getIterator();
    same(true, $iterator instanceof Iterator);
    $iterator->rewind();
    foreach (['b', 'a'] as $key => $value) {
        same([true, $key, $value, $value], [$iterator->valid(), $iterator->key(), $iterator->current(), $iterator->current()]);
        $iterator->next();
    }
    same(false, $iterator->valid());
    $iterator->next();
    same(false, $iterator->valid());
});

contract('is independent of others, and can be rewound', [...ORDERED, Ds\Heap::class], function (string $class) {
    $c = filled($class, ['b', 'a']);
    [$one, $other] = [$c->getIterator(), $c->getIterator()];
    $one->next();
    same(['a', 'b'], [$one->current(), $other->current()]);
    same([['b', 'a'], ['b', 'a']], [iterator_to_array($one), iterator_to_array($one)]);
});

contract('can be wrapped', COLLECTIONS, function (string $class) {
    $aggregate = fn (Traversable $inner) => new class ($inner) implements IteratorAggregate {
        public function __construct(private Traversable $inner) {}
        public function getIterator(): Traversable { return $this->inner; }
    };
    foreach ([$aggregate, fn ($c) => $aggregate($c->getIterator()), fn ($c) => new IteratorIterator($c)] as $wrap) {
        same(['b', 'a'], iterator_to_array($wrap(filled($class, ['b', 'a']))));
    }
});

finish();
?>
--EXPECT--
ok
