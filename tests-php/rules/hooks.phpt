--TEST--
accepts(), keyFor(), onInsert() and tryAdd()
--FILE--
<?php
require __DIR__ . '/../subclass/classes.inc';

const POSITIVE = 'protected function accepts(mixed $value): bool { return $value > 0; }';

contract('accepts() refuses with an InvalidArgumentException', WITH_RULES, function (string $class) {
    $class = subclass(subclass($class, POSITIVE));
    $c = insert(new $class(), 1);
    throws(InvalidArgumentException::class, "$class does not accept the int value given", fn () => insert($c, -1));
    same([1], members($c));
});

contract('keyFor() supplies the key for [] alone', MUTABLE_MAPS, function (string $class) {
    $class = subclass($class, 'protected function keyFor(mixed $value): mixed { return $value[0]; }', '#[Ds\Of(key: "string")]');
    $c = new $class(['a' => 'pear']);
    $c[] = 'fig';
    $c[] = 'filbert';
    $c['x'] = 'plum';
    $c->put('y', 'lime');
    same(['a' => 'pear', 'f' => 'filbert', 'x' => 'plum', 'y' => 'lime'], $c->toArray());
    throws(TypeError::class, "$class accepts only string keys, int given", fn () => $c[] = [1]);
});

contract('without keyFor(), [] needs a key', [Ds\Map::class, Ds\SortedMap::class], function (string $class) {
    $c = new (subclass($class))();
    throws(OutOfBoundsException::class, 'Array access push syntax is not supported', fn () => $c[] = 1);
});

contract('the order is hooks, type, accepts(), keyFor(), key type', MUTABLE_MAPS, function (string $class) {
    $class = subclass($class, '
        public array $log = [];
        protected function accepts(mixed $value): bool { $this->log[] = ["accepts", $value]; return $value > 0; }
        protected function keyFor(mixed $value): mixed { $this->log[] = ["keyFor", $value]; return $value < 9 ? "k" : 9; }
    ', '#[Ds\Of("float", key: "string")]');
    $logOf = function (mixed $value, ?string $refusal) use ($class) {
        $c = new $class();
        $c->onInsert(function (&$key, &$value) use ($c) {
            $c->log[] = [$key, $value];
            $value = is_int($value) ? $value * 2 : $value;
        })->onInsert(fn ($key, $value) => $c->log[] = [$key, $value]);
        same($refusal, get_debug_type(thrown_by(fn () => $c[] = $value)));
        return $c->log;
    };
    same([[null, 1], [null, 2], ['accepts', 2.0], ['keyFor', 2.0]], $logOf(1, 'null'));
    same([[null, 'x'], [null, 'x']], $logOf('x', TypeError::class));
    same([[null, -1], [null, -2], ['accepts', -2.0]], $logOf(-1, InvalidArgumentException::class));
    same([[null, 5], [null, 10], ['accepts', 10.0], ['keyFor', 10.0]], $logOf(5, TypeError::class));
});

contract('a hook rewrites what enters from then on', MUTABLE_WITH_RULES, function (string $class) {
    $c = typed($class, 'int', [1]);
    $earlier = clone $c;
    same($c, $c->onInsert(fn (&...$entry) => $entry[count($entry) - 1] = (int) end($entry) * 10));
    $later = clone $c;
    same([1, 20], members(insert($c, '2')));
    same([[1, 3], [1, 30]], [members(insert($earlier, 3)), members(insert($later, 3))]);
    $c->clear();
    same([40], members(insert($c, 4)));
    throws(Exception::class, "Serialization of '$class' is not allowed when it has hooks", fn () => serialize($c));
});

contract('a hook runs once on each new value, and never on those inside', MUTABLE_WITH_VERBS, function (string $class) {
    $c = (new $class([1, 2]))->onInsert(fn (&...$entry) => $entry[count($entry) - 1] *= 10);
    same([1, 2, 30], members($c->merge([2 => 3])));
    same([[1, 2], [1], [1, 2]], [members($c->filter()), members($c->take(1)), members($c->sorted())]);
    same([1, 40], members(insert($c->take(1), 4)));
});

contract('a hook rewrites keys, and the verbs return what was stored', MUTABLE_MAPS, function (string $class) {
    $c = (new $class())->onInsert(function (&$key, &$value) {
        [$key, $value] = [strtolower($key), min($value, 5)];
    });
    $c['A'] = 1;
    same([5, 5, 5], [$c->getOrPut('B', fn () => 9), $c->update('C', fn () => 9), $c->increment('D', 9)]);
    same(['a' => 1, 'b' => 5, 'c' => 5, 'd' => 5], $c->toArray());
});

contract('a set compares the value as rewritten', MUTABLE_SETS, function (string $class) {
    $c = $class::of('float', [1.0])->onInsert(fn (&$value) => $value = abs($value));
    same([false, true, [1.0, 2.0]], [$c->addIfAbsent(-1), $c->addIfAbsent(-2), $c->toArray()]);
});

contract('a bulk insert stores nothing if its source throws', MUTABLE_WITH_VERBS, function (string $class) {
    $c = typed($class, 'int', [1]);
    $source = (function () {
        yield 5 => 5;
        throw new DomainException('stop');
    })();
    $method = current(array_intersect(['pushAll', 'addAll', 'putAll'], get_class_methods($c)));
    throws(DomainException::class, 'stop', fn () => $c->$method($source));
    same([1], members($c));
});

contract('tryAdd() stores what fits and returns the rest', MUTABLE_WITH_RULES, function (string $class) {
    $c = new (subclass($class, POSITIVE, '#[Ds\Of("int")]'))();
    $rest = $c->tryAdd(new ArrayIterator(['a' => 1, 'b' => 'x', 'c' => -3, 'd' => 4]));
    same([1, 4], members($c));
    same(is_keyed($c) ? [Ds\Map::class, ['b' => 'x', 'c' => -3]] : [Ds\Vector::class, ['x', -3]], [$rest::class, $rest->toArray()]);
    same('mixed', $rest->valueType());
    same(0, count((new $class())->tryAdd([1, 2])));
});

contract('tryAdd() returns a wrong key too', MUTABLE_MAPS, function (string $class) {
    $c = $class::of('string', 'int');
    same([[7 => 2], ['a' => 1]], [$c->tryAdd(new Ds\Map(['a' => 1, 7 => 2]))->toArray(), $c->toArray()]);
    $takesStrings = $class !== Ds\Record::class;
    same([$takesStrings, $takesStrings], [$c->tryAdd(['7' => 2])->isEmpty(), $c->hasKey('7')]);
});

contract("tryAdd() lets a hook's exception through", MUTABLE_WITH_RULES, function (string $class) {
    $c = (new $class())->onInsert(fn (&...$entry) => end($entry) === 1 || throw new TypeError('from the hook'));
    throws(TypeError::class, 'from the hook', fn () => $c->tryAdd([1, 2]));
    same([], members($c));
});

contract('a cycle through a hook is collected, also when copies share it', MUTABLE_WITH_RULES, function (string $class) {
    $owner = new stdClass();
    $owner->c = (new $class())->onInsert(fn () => $owner);
    $owner->copy = clone $owner->c;
    $survivor = clone $owner->c;
    $watch = WeakReference::create($owner);
    unset($owner);
    gc_collect_cycles();
    same(true, isset($watch->get()->c));
    unset($survivor);
    gc_collect_cycles();
    same(null, $watch->get());
});

finish();
?>
--EXPECT--
ok
