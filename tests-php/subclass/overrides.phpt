--TEST--
Syntax calls a subclass's overrides
--FILE--
<?php
require __DIR__ . '/classes.inc';

const EXTENSIBLE = [...WITH_RULES, Ds\MultiMap::class, Ds\BitSet::class, Ds\Tree::class];
const LOGGING = '
    public array $log = [];
    public function offsetGet(mixed $offset): mixed { $this->log[] = ["get", $offset]; return 5; }
    public function offsetSet(mixed $offset, mixed $value): void { $this->log[] = ["set", $offset, $value]; }
    public function offsetExists(mixed $offset): bool { $this->log[] = ["exists", $offset]; return $offset !== "absent"; }
    public function offsetUnset(mixed $offset): void { $this->log[] = ["unset", $offset]; }
';

$withOffsets = array_filter(WITH_RULES, fn ($class) => is_a($class, ArrayAccess::class, true));

contract('no collection class is final', [...EXTENSIBLE, Ds\Lazy::class, Ds\LazyMap::class], function (string $class) {
    same([false, []], [(new ReflectionClass($class))->isFinal(), (new ReflectionClass($class))->getMethods(ReflectionMethod::IS_FINAL)]);
});

contract('[] makes the calls that it makes on any ArrayAccess', $withOffsets, function (string $class) {
    $use = function (ArrayAccess $c) {
        $c['k'] = 1;
        $c[] = 2;
        $c[0] += 3;
        $c['absent'] ??= 4;
        unset($c[1.5]);
        [$first, $second] = $c;
        return [$c[0], $first, isset($c[0]), isset($c['absent']), empty($c[0]), $c[0] ?? 6, $c['absent'] ?? 7, $c->log];
    };
    $model = eval('return new class implements ArrayAccess {' . LOGGING . '};');
    same($use($model), $use(new (subclass(subclass($class, LOGGING)))()));
});

contract('an override can call its parent', [...SEQUENCES, ...MUTABLE_MAPS], function (string $class) {
    $class = subclass($class, '
        public function offsetGet(mixed $offset): mixed { return parent::offsetGet($offset) + 1; }
        public function offsetSet(mixed $offset, mixed $value): void { parent::offsetSet($offset, $value * 10); }
    ');
    $c = new $class([1, 2]);
    $c[0] = 3;
    same([31, 3, 31, 'none', [30, 2]], [$c[0], $c[1], $c[0] ?? 'none', $c[9] ?? 'none', $c->toArray()]);
    unset($c[1]);
    same([true, false], [isset($c[0]), isset($c[1])]);
});

contract('and so pass on an append', [...SEQUENCES, ...MUTABLE_SETS, ...STACK_AND_QUEUE, Ds\Record::class], function (string $class) {
    $c = new (subclass($class, 'public function offsetSet(mixed $offset, mixed $value): void { parent::offsetSet($offset, -$value); }'))();
    $c[] = 1;
    $c[] = 2;
    same([-2, -1], members($c));
});

contract('a nested write cannot skip offsetGet()', [...SEQUENCES, ...MUTABLE_MAPS], function (string $class) {
    $c = new (subclass($class, 'public function offsetGet(mixed $offset): mixed { return [9]; }'))([[1]]);
    raises(E_NOTICE, 'Indirect modification of overloaded element of * has no effect', fn () => $c[0][] = 2);
    same([[1]], $c->toArray());
});

contract('count()', EXTENSIBLE, function (string $class) {
    $c = new (subclass($class, 'public function count(): int { return parent::count() + 7; }'))();
    same([7, 0], [count($c), count(new $class())]);
});

contract('getIterator()', EXTENSIBLE, function (string $class) {
    $c = new (subclass(subclass($class, 'public function getIterator(): Generator { yield "k" => 7; }')))();
    same([[['k', 7]], ['k' => 7], ['k' => 7]], [entries($c), iterator_to_array($c), [...$c]]);
    same([[7], ['k' => 7], [7]], [(new Ds\Vector($c))->toArray(), (new Ds\Map($c))->toArray(), (new Ds\Lazy($c))->toArray()]);
});

contract("getIterator() can wrap its parent's", WITH_RULES, function (string $class) {
    $class = subclass($class, 'public function getIterator(): Generator { foreach (parent::getIterator() as $n) { yield -$n; } }');
    same([-2, -1], members(typed($class, 'int', [1, 2])));
});

contract('jsonSerialize()', EXTENSIBLE, function (string $class) {
    $c = new (subclass($class, 'public function jsonSerialize(): array { return ["inner" => parent::jsonSerialize()]; }'))();
    same('{"inner":' . json_encode(new $class()) . '}', json_encode($c));
});

contract('__toString() and __debugInfo()', EXTENSIBLE, function (string $class) {
    $class = subclass($class, 'public function __toString(): string { return "mine"; } public function __debugInfo(): array { return ["a" => 1]; }');
    same(['mine', "$class Object\n(\n    [a] => 1\n)\n"], [(string) new $class(), print_r(new $class(), true)]);
});

contract("an override's exception arrives unwrapped", $withOffsets, function (string $class) {
    $c = new (subclass($class, preg_replace('/\{.*\}/', '{ throw new DomainException("stop"); }', LOGGING)))();
    foreach ([fn () => $c[0], fn () => $c[0] = 1, fn () => isset($c[0]), fn () => $c[0] ?? 1, fn () => $c[0][0] = 1] as $use) {
        throws(DomainException::class, 'stop', $use);
    }
});

finish();
?>
--EXPECT--
ok
