--TEST--
The normalizer throws where data would be lost
--EXTENSIONS--
ctype
--SKIPIF--
<?php
require __DIR__ . '/frameworks.inc';
skip_without_symfony('Serializer', 'PropertyAccess');
?>
--FILE--
<?php
require __DIR__ . '/frameworks.inc';
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/shop.inc';
load_symfony('Serializer', 'PropertyAccess');
load_bridges();

use Symfony\Component\Serializer\Exception\{CircularReferenceException, LogicException, NotNormalizableValueException};

final class Scores extends Ds\Vector
{
    public function __construct(private string $game) {}
}

final class Wrapped extends Ds\Map
{
    public function jsonSerialize(): array { return ['data' => $this->values()]; }
}

final class Extensible extends Ds\Vector { use Ds\Macros; }
final class Endless extends Ds\Lazy { public function __construct() { parent::__construct(Ds\Lazy::range(1)); } }

function unwritable(string $reason, mixed $value): void
{
    throws(NotNormalizableValueException::class, "Cannot normalize *: $reason", fn () => to_json($value));
}

function unreadable(string $message, string $json, string $class, array $context = []): void
{
    throws(NotNormalizableValueException::class, $message, fn () => from_json($json, $class, $context));
}

contract('without the normalizer, the values are dropped', [Basket::class, Receipt::class], function (string $class) {
    holds([], serializer(withBridge: false)->deserialize('{"lines":[1,2,3]}', $class, 'json')->lines);
});

contract('without the normalizer, writing drains', [Ds\Queue::class, Ds\Stack::class], function (string $class) {
    serializer(withBridge: false)->normalize($collection = new $class([1, 2]));
    holds([], $collection);
});

contract('keys that would be lost', [Ds\Map::class], function () {
    unwritable('two of its keys would both be "1"*', $map = Ds\Map::fromPairs([[1, 'a'], ['1', 'b']]));
    same('[{"key":1,"value":"a"},{"key":"1","value":"b"}]', to_json($map->pairs()));
    foreach ([null, true, [1], NAN, new Line('tea')] as $key) {
        unwritable('a key of type * has no form as a string*', Ds\Map::fromPairs([[$key, 1]]));
    }
    $lowered = (new Ds\Map())->onInsert(function (mixed &$key): void { $key = strtolower($key); });
    unreadable('The key "A" would replace an earlier one.', '{"a":1,"A":2}', Ds\Map::class, ['object_to_populate' => $lowered]);
    unreadable('Expected a list, without keys.', '{"a":1}', Ds\Vector::class);
});

contract('data of the wrong shape', [Ds\Vector::class], function () {
    unreadable('Expected list, int given.', '1', Ds\Vector::class);
    unreadable('Expected array, string given.', '"a"', Ds\Map::class);
    unreadable('Expected list, null given.', '{"lines":null}', Basket::class);
    unreadable('Expected list, int given.', '{"a":1}', Ds\MultiMap::class);
    unreadable('Expected the fields "key", "value", and no others.', '{"key":1,"value":2,"x":3}', Ds\Pair::class);
    unreadable('Expected array, string given.', '["a"]', Ds\PriorityQueue::class);
    unreadable('Ds\Tree has no public property "x".', '{"value":1,"x":2}', Ds\Tree::class);
    unreadable('*', '[-1]', Ds\BitSet::class);
    unreadable('*', '{"items":[],"number":0,"size":1,"total":0,"pageCount":0}', Ds\Page::class);
    unreadable('Expected at most 1 entries.', '{"a":1,"b":2}', Ds\LruCache::class, ['object_to_populate' => new Ds\LruCache(1)]);
});

contract('properties that would be lost', [Scores::class], function () {
    unwritable('its property $game would be lost*', new Scores('darts'));
    same('[]', to_json(new Scores('darts'), ['ignored_attributes' => ['game']]));
    same('[1]', to_json((new Extensible([1]))->instanceMacro('one', fn () => 1)));
    same('{"data":[{"sku":"tea","quantity":1}]}', to_json(new Wrapped([new Line('tea')])));
    unwritable('a queue with hooks does not show its priorities.', (new Ds\PriorityQueue())->onInsert(fn () => null));
    unwritable('normalize the collection that it came from.', new Ds\Cursor([1]));
});

contract('classes that no data can fill', [Scores::class], function () {
    $reasons = [
        Scores::class => 'its constructor needs $game; pass an instance as "object_to_populate".',
        Ds\LruCache::class => 'its constructor needs $capacity*',
        Wrapped::class => 'it overrides jsonSerialize()*',
        Endless::class => 'it has a source of its own.',
        Ds\Cursor::class => 'denormalize a collection*',
    ];
    foreach ($reasons as $class => $reason) {
        throws(LogicException::class, "Cannot denormalize $class: $reason", fn () => from_json('[]', $class));
    }
    holds([1], from_json('[1]', Scores::class, ['object_to_populate' => new Scores('darts')]));
});

contract('depth costs little memory', [Ds\Tree::class], function () {
    $root = $node = new Ds\Tree();
    for ($depth = 0; $depth < 1000; $depth++) {
        $node = $node->add(new Ds\Tree($depth));
    }
    memory_reset_peak_usage();
    $before = memory_get_usage();
    same(0, serializer()->normalize($root)['children'][0]['value']);
    same(true, memory_get_peak_usage() - $before < 10_000_000);
});

contract('cycles', [Ds\Vector::class], function () {
    $handler = ['circular_reference_handler' => fn (object $object) => $object::class];
    $vector = new Ds\Vector();
    $vector[] = [$vector];
    throws(CircularReferenceException::class, '*it contains itself.', fn () => to_json($vector));
    same('[["Ds\\\\Vector"]]', to_json($vector, $handler));

    $basket = new Basket();
    $basket->lines = new Ds\Vector([$basket]);
    same('[{"lines":["Basket"]}]', to_json($basket->lines, $handler));
    same('[[1],[1]]', to_json(new Ds\Vector([$twice = new Ds\Vector([1]), $twice])));
});

finish();
?>
--EXPECT--
ok
