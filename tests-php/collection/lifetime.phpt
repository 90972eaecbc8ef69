--TEST--
Collections release their values, also from cycles
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('releases a value when it is removed, cleared or dropped', COLLECTIONS, function (string $class) {
    foreach ([remove_one(...), fn ($c) => $c->clear(), fn (&$c) => $c = null] as $letGo) {
        $c = filled($class, [new stdClass()]);
        $watch = WeakReference::create(values($c)[0]);
        same(true, $watch->get() !== null);
        $letGo($c);
        same(null, $watch->get());
    }
});

contract('is collected from a cycle, but not while it is in use', COLLECTIONS, function (string $class) {
    $object = new stdClass();
    $object->owner = filled($class, [$object]);
    $copy = $object->owner->copy();
    $watch = WeakReference::create($object);
    unset($object);
    gc_collect_cycles();
    holds([$watch->get()], $watch->get()->owner);
    unset($copy);
    gc_collect_cycles();
    same(null, $watch->get());
});

contract('is collected from a cycle through its iterator', COLLECTIONS, function (string $class) {
    $object = new stdClass();
    $object->iterator = filled($class, [$object])->getIterator();
    $object->iterator->rewind();
    $watch = WeakReference::create($object);
    unset($object);
    gc_collect_cycles();
    same(null, $watch->get());
});

contract('is collected from a cycle through a key, priority or comparator', [Ds\Map::class, ...HEAPS], function (string $class) {
    $object = new stdClass();
    $object->owner = $class === Ds\Heap::class ? new Ds\Heap([], fn () => $object) : new $class();
    match ($class) {
        Ds\Map::class => $object->owner->put($object, 1),
        Ds\PriorityQueue::class => $object->owner->push(1, $object),
        Ds\Heap::class => $object->owner->push(1),
    };
    $watch = WeakReference::create($object);
    unset($object);
    gc_collect_cycles();
    same(null, $watch->get());
});

contract('memory_get_usage() counts its buffers', COLLECTIONS, function (string $class) {
    $values = range(20_000, 1);
    $before = memory_get_usage();
    $c = filled($class, $values);
    same(true, memory_get_usage() - $before >= 20_000 * 8);
    unset($c);
    same(true, memory_get_usage() - $before < 2_000);
});

finish();
?>
--EXPECT--
ok
