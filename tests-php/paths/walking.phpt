--TEST--
Reading, setting and removing by path, on maps and with Arr
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

/** Arr behind the methods of a map, so that both meet one contract. */
final class Plain {
    public function __construct(private array $data) {}
    public function hasPath(...$arguments) { return Ds\Arr::has($this->data, ...$arguments); }
    public function getPath(...$arguments) { return Ds\Arr::get($this->data, ...$arguments); }
    public function setPath(...$arguments) { return Ds\Arr::set($this->data, ...$arguments) ?? $this; }
    public function removePath(...$arguments) { return Ds\Arr::remove($this->data, ...$arguments); }
    public function toArray() { return $this->data; }
}

/** Returns its elements by value, so that nothing inside them can be written. */
class ByValue implements ArrayAccess {
    public function __construct(public array $data) {}
    public function offsetExists(mixed $key): bool { return array_key_exists($key, $this->data); }
    public function offsetGet(mixed $key): mixed { return $this->data[$key]; }
    public function offsetSet(mixed $key, mixed $value): void { $key === null ? $this->data[] = $value : $this->data[$key] = $value; }
    public function offsetUnset(mixed $key): void { unset($this->data[$key]); }
}

final class ByReference extends ByValue {
    public function &offsetGet(mixed $key): mixed { return $this->data[$key]; }
}

const READERS = [...KEYED, Plain::class];
const WRITERS = [...MUTABLE_MAPS, Plain::class];

function blocked(string $path, object $c): void {
    same(true, str_contains(thrown_by(fn () => $c->setPath($path, 0))?->getMessage() ?? '', "\"$path\""));
}

contract('reads through arrays, ArrayAccess and collections', READERS, function (string $class) {
    $levels = [ArrayObject::class, ByValue::class, ...VOCABULARY];
    foreach (without($levels, [Stream::class, Ds\SortedSet::class]) as $level) {
        $c = new $class(['a' => new $level([['b' => 1], null])]);
        same([$level, 1, 1], [$level, $c->getPath('a.0.b'), $c->getPath(['a', 0, 'b'])]);
        same([$level, true, null], [$level, $c->hasPath('a.1'), $c->getPath('a.1', 'none')]);
        foreach (['z', 'a.2', 'a.-1', 'a.x', 'a.0.b.c', 'a.1.b', 'a.', ''] as $path) {
            same([$level, $path, false, 'none'], [$level, $path, $c->hasPath($path), $c->getPath($path, 'none')]);
        }
    }
});

contract('reads neither characters nor properties', READERS, function (string $class) {
    $c = new $class(['box' => new Box(1), 'queue' => $queue = new Ds\Queue([1]), 'text' => 'abc']);
    same([false, false, false, 1], [...array_map($c->hasPath(...), ['text.0', 'box.content', 'queue.0']), count($queue)]);
});

contract('splits on the separator alone', READERS, function (string $class) {
    $c = new $class(['' => ['' => 3], 'a.b' => ['c' => 1]]);
    same([null, 1, 1, 3], [$c->getPath('a.b.c'), $c->getPath('a.b->c', null, '->'), $c->getPath(['a.b', 'c']), $c->getPath('.')]);
    same(true, $c->hasPath('a.b/c', '/'));
});

contract("'0' is an int, unless a Map holds the string", WRITERS, function (string $class) {
    $map = Ds\Map::fromPairs([[0, 'int'], ['0', 'string'], [Suit::Hearts, ['x' => 1]]]);
    $c = new $class(['m' => $map]);
    same(['string', 'int', 1], [$c->getPath('m.0'), $c->getPath(['m', 0]), $c->getPath(['m', Suit::Hearts, 'x'])]);
    $c->setPath('m.0', 'changed')->setPath('m.1', 'new');
    same([[0, '0', Suit::Hearts, 1], 'changed', 'int'], [$map->keys()->toArray(), $c->removePath('m.0'), $c->getPath('m.0')]);
});

contract('sets and removes as nested array syntax does', WRITERS, function (string $class) {
    mt_srand(1);
    for ($step = 0; $step < 2000; $step++) {
        if ($step % 25 === 0) {
            [$c, $model] = [new $class(['root' => []]), ['root' => []]];
        }
        $keys = ['root', ...array_map(fn () => ['a', 'b', '0', '1'][mt_rand(0, 3)], range(0, mt_rand(0, 2)))];
        [$path, $last, $before, $snapshot] = [implode('.', $keys), array_pop($keys), $model, clone $c];
        $parent = array_reduce($keys, fn ($level, $key) => is_array($level) ? $level[$key] ?? null : $level, $model);
        $exists = is_array($parent) && array_key_exists($last, $parent);
        same([$exists, $exists ? $parent[$last] : 'none'], [$c->hasPath($path), $c->getPath($path, 'none')]);
        $value = [$step, null, []][mt_rand(0, 2)];

        if (mt_rand(0, 2) === 0) {
            same($exists ? $parent[$last] : 'none', $c->removePath($path, 'none'));
            $model = $exists ? edited($model, $keys, function (&$level) use ($last) { unset($level[$last]); }) : $model;
        } elseif (is_int($parent)) {
            blocked($path, $c);
        } else {
            same($c, $c->setPath($path, $value));
            $model = edited($model, $keys, fn (&$level) => $level[$last] = $value);
        }
        same([$model, $before], [$c->toArray(), $snapshot->toArray()]);
    }
});

function edited(?array $level, array $keys, Closure $edit): array {
    $keys ? $level[$keys[0]] = edited($level[$keys[0]] ?? null, array_slice($keys, 1), $edit) : $edit($level);
    return $level;
}

contract('only a last [] appends', WRITERS, function (string $class) {
    $c = (new $class([]))->setPath('a.[]', 1)->setPath(['a', '[]'], 2)->setPath('b/[]/c', 3, '/');
    same(['a' => [1, 2], 'b' => ['[]' => ['c' => 3]]], $c->toArray());
    same(3, $c->removePath('b/[]/c', null, '/'));
    foreach ([...SEQUENCES, Ds\Record::class, Ds\Set::class, Ds\Queue::class, ArrayObject::class] as $level) {
        (new $class(['a' => $inner = new $level([1])]))->setPath('a.[]', 2);
        same([1, 2], read($inner));
    }
});

contract('writes in place inside collections', WRITERS, function (string $class) {
    foreach ([...SEQUENCES, ...MUTABLE_MAPS, ArrayObject::class, ByReference::class] as $level) {
        $c = new $class(['a' => [$inner = new $level([['x' => 1], null])]]);
        $c->setPath('a.0.0.y.z', 2)->setPath('a.0.1.k', 3);
        same([$level, 1], [$level, $c->removePath('a.0.0.x')]);
        same([$level, ['y' => ['z' => 2]], ['k' => 3]], [$level, $inner[0], $inner[1]]);
        same([['k' => 3], false], [$c->removePath('a.0.1'), $c->hasPath('a.0.1')]);
    }
});

contract('refuses a write that would be lost', WRITERS, function (string $class) {
    $object = new ByValue(['list' => [1], 'map' => $map = new Ds\Map()]);
    $frozen = new Ds\ImmutableMap(['x' => [1]]);
    $c = new $class(['box' => new Box(1), 'frozen' => $frozen, 'object' => $object, 'text' => 'abc']);
    foreach (['object.list.0', 'object.new.x', 'frozen.x', 'frozen.x.0', 'box.content', 'text.0'] as $path) {
        blocked($path, $c);
    }
    foreach (['object.list.0', 'frozen.x'] as $path) {
        same(true, str_contains(thrown_by(fn () => $c->removePath($path))->getMessage(), "\"$path\""));
    }
    $c->setPath('object.own', 1)->setPath('object.map.k', 2);
    same([['list' => [1], 'map' => $map, 'own' => 1], ['k' => 2]], [$object->data, $map->toArray()]);
    same(['x' => [1]], $frozen->toArray());
});

finish();
?>
--EXPECT--
ok
