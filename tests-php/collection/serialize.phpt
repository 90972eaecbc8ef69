--TEST--
serialize() writes the bytes of ext-ds 1.8, and unserialize() reads them
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

function payload(string $class, array $data): string
{
    return sprintf('O:%d:"%s"%s', strlen($class), $class, substr(serialize($data), 1));
}

contract('writes and reads its own layout', COLLECTIONS, function (string $class) {
    $data = match ($class) {
        Ds\Stack::class => ['a', 'b'],
        Ds\Map::class => [[0, 'b'], [1, 'a']],
        Ds\PriorityQueue::class => [['b', 0], ['a', -1]],
        default => ['b', 'a'],
    };
    $c = filled($class, ['b', 'a']);
    same([$data, payload($class, $data)], [$c->__serialize(), serialize($c)]);
    holds(['b', 'a'], $c);
    holds(['b', 'a'], unserialize(payload($class, $data)));
    same(payload($class, []), serialize(new $class()));
    holds([], unserialize(payload($class, [])));
});

contract('keeps shared objects and cycles', COLLECTIONS, function (string $class) {
    $object = new stdClass();
    $object->owner = filled($class, [$object]);
    $result = unserialize(serialize($object));
    holds([$result], $result->owner);
});

contract('__unserialize() adds to the contents', [...SEQUENCES, Ds\Set::class, Ds\Queue::class, Ds\Heap::class], function (string $class) {
    $c = new $class([3]);
    $c->__unserialize([2, 1]);
    holds([3, 2, 1], $c);
});

contract('refuses an entry that is too short, rather than lose it', [Ds\Map::class, Ds\PriorityQueue::class], function (string $class) {
    foreach ([[], [1]] as $entry) {
        throws(Error::class, 'Failed to unserialize data', fn () => unserialize(payload($class, [[5, 5], $entry])));
    }
});

finish();
?>
--EXPECT--
ok
