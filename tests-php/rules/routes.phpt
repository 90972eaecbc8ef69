--TEST--
Indirect routes into a typed collection: references, arithmetic, hooks, payloads and twins
--FILE--
<?php
require __DIR__ . '/../subclass/classes.inc';
require __DIR__ . '/../support/environment.inc';

const BY_OFFSET = [...SEQUENCES, ...MUTABLE_MAPS];
const BYPASS = 'Cannot modify an element of * in place or by reference, as that would bypass its rules';

contract('a reference in the source array is not kept', WITH_RULES, function (string $class) {
    $source = [1, 2];
    $reference = &$source[0];
    $collections = [typed($class, 'int', $source), $class::__set_state(typed($class, 'int', $source)->__serialize())];
    $reference = 'x';
    same([[1, 2], [1, 2]], array_map(members(...), $collections));
});

contract('nor is one in a payload', array_diff(WITH_RULES, [Ds\PriorityQueue::class]), function (string $class) {
    $number = 1;
    $c = $class::__set_state([...(is_keyed($class) ? [[0, &$number]] : [&$number]), 'valueType' => 'int']);
    $number = 'x';
    same([1], members($c));
});

contract('a reference or a nested write throws', BY_OFFSET, function (string $class) {
    $c = typed($class, 'array', [[1]]);
    throws(Error::class, BYPASS, function () use ($c) {
        $reference = &$c[0];
    });
    throws(Error::class, BYPASS, fn () => $c[0][] = 2);
    throws(Error::class, BYPASS, fn () => sort($c[0]));
    throws(Error::class, BYPASS, function () use ($c) {
        unset($c[0][0]);
    });
    same([[1]], $c->toArray());
});

contract('++ throws, and a compound assignment is checked', BY_OFFSET, function (string $class) {
    $c = typed($class, 'int', [PHP_INT_MAX, 1]);
    throws(Error::class, BYPASS, fn () => $c[0]++);
    throws(TypeError::class, "$class accepts only int values, float given", fn () => $c[0] += 1);
    throws(TypeError::class, "$class accepts only int values, string given", fn () => $c[1] .= '0');
    $c[1] += 4;
    same([PHP_INT_MAX, 5], $c->toArray());
});

contract('an object element can be written inside', BY_OFFSET, function (string $class) {
    $c = typed($class, 'object', [new stdClass(), new Ds\Vector()]);
    $c[0]->name = 'a';
    $c[1][] = 2;
    same(['a', [2]], [$c[0]->name, $c[1]->toArray()]);
    has_vm_shortcuts() && throws(Error::class, BYPASS, function () use ($c) {
        $reference = &$c[0];
    });
});

contract('increment() cannot overflow into a float', MUTABLE_MAPS, function (string $class) {
    $c = $class::of('string', 'int', ['high' => PHP_INT_MAX, 'low' => PHP_INT_MIN]);
    foreach ([['high', 1], ['low', -1], ['new', 0.5]] as [$key, $by]) {
        throws(TypeError::class, "$class accepts only int values, float given", fn () => $c->increment($key, $by));
    }
    throws(TypeError::class, "$class accepts only string keys, int given", fn () => $c->increment(1));
    same(['high' => PHP_INT_MAX, 'low' => PHP_INT_MIN], $c->toArray());
});

contract('a path from outside obeys the rules of each level', BY_OFFSET, function (string $class) {
    $data = ['inner' => typed($class, 'int', [1])];
    $outer = new Ds\Map($data);
    throws(TypeError::class, '* only int values, string given', fn () => $outer->setPath('inner.0', 'x'));
    throws(TypeError::class, '* only int values, string given', fn () => Ds\Arr::set($data, 'inner.0', 'x'));
    throws(TypeError::class, '* only int values, string given', fn () => $outer['inner'][0] = 'x');
    throws(TypeError::class, '* only int values, string given', fn () => $outer->immutable()->withPath('inner.0', 'x'));
    same([1], $data['inner']->toArray());
});

contract('accepts() sees the whole value that a path changes', MUTABLE_MAPS, function (string $class) {
    $class = subclass($class, 'protected function accepts(mixed $value): bool { return count($value) === 2; }');
    $c = new $class(['point' => [1, 2]]);
    $c->setPath('point.1', 5);
    throws(InvalidArgumentException::class, '*', fn () => $c->setPath('point.[]', 3));
    throws(InvalidArgumentException::class, '*', fn () => $c->removePath('point.0'));
    same(['point' => [1, 5]], $c->toArray());
});

contract('what a hook writes is checked, and its reference is not kept', MUTABLE_WITH_RULES, function (string $class) {
    $kept = [];
    $c = typed($class, 'int')->onInsert(function (&...$entry) use (&$kept) {
        $kept[] = &$entry[count($entry) - 1];
        $entry[count($entry) - 1] = end($entry) ?: 'zero';
    });
    insert($c, 1);
    $kept[0] = 'x';
    throws(TypeError::class, "$class accepts only int values, string given", fn () => insert($c, 0));
    same([1], members($c));
});

contract('a reference taken before a hook or a twin is cut', BY_OFFSET, function (string $class) {
    $c = new $class([1]);
    $reference = &$c[0];
    $typed = typed($class, 'int', $c);
    $c->onInsert(fn () => throw new DomainException());
    $reference = 'x';
    same([[1], [1]], [$c->toArray(), $typed->toArray()]);
});

contract('the constructor is checked', [...WITH_VERBS, ...STACK_AND_QUEUE, Ds\Heap::class], function (string $class) {
    $class = subclass($class, attribute: '#[Ds\Of("int")]');
    foreach ([[1, 'x'], new ArrayIterator([1, 'x']), new Ds\Vector([1, 'x']), new Ds\Map([1, 'x'])] as $values) {
        throws(TypeError::class, "$class accepts only int values, string given", fn () => new $class($values));
    }
});

contract('a second __construct() keeps the type', [...MUTABLE_WITH_VERBS, ...STACK_AND_QUEUE, Ds\Heap::class], function (string $class) {
    $c = typed($class, 'int', [1]);
    throws(TypeError::class, '* only int values, string given', fn () => $c->__construct([2, 'x']));
    same([[1], 'int'], [members($c), $c->valueType()]);
});

contract('__unserialize() on a live object keeps the type', MUTABLE_WITH_RULES, function (string $class) {
    foreach ([[], [1]] as $values) {
        $c = typed($class, 'int', $values);
        foreach (['mixed', 'string'] as $claimed) {
            $payload = ['valueType' => $claimed] + typed($class, 'string', ['x'])->__serialize();
            same(true, thrown_by(fn () => $c->__unserialize($payload)) instanceof Error);
        }
        same([$values, 'int'], [members($c), $c->valueType()]);
    }
});

contract('an edited payload is checked', WITH_RULES, function (string $builtIn) {
    $byAttribute = subclass($builtIn, attribute: '#[Ds\Of("int")]');
    $edit = fn ($c) => unserialize(str_replace('i:77;', 's:1:"x";', serialize($c)));
    throws(TypeError::class, '* only int values, string given', fn () => $edit(typed($builtIn, 'int', [77])));
    throws(TypeError::class, '* only int values, string given', fn () => $edit(typed($byAttribute, 'mixed', [77])));
    throws(TypeError::class, '* only int values, string given', fn () => $edit(typed($byAttribute, 'int|string', [77])));
    $picky = subclass($builtIn, 'protected function accepts(mixed $value): bool { return $value === 77; }');
    throws(InvalidArgumentException::class, '*', fn () => $edit(typed($picky, 'mixed', [77])));
});

contract('so is one in the format of ext-ds 1.4', [...SEQUENCES, ...STACK_AND_QUEUE, Ds\Set::class], function (string $class) {
    $class = subclass($class, attribute: '#[Ds\Of("int")]');
    $payload = fn ($body) => sprintf('C:%d:"%s":%d:{%s}', strlen($class), $class, strlen($body), $body);
    same([1], members(unserialize($payload('i:1;'))));
    throws(TypeError::class, '* only int values, string given', fn () => unserialize($payload('s:1:"x";')));
});

contract('an object made without its constructor has its rules', WITH_RULES, function (string $class) {
    $class = subclass($class, attribute: '#[Ds\Of("int")]');
    $bare = fn () => (new ReflectionClass($class))->newInstanceWithoutConstructor();
    throws(TypeError::class, '* only int values, string given', fn () => insert($bare(), 'x'));
    throws(TypeError::class, '* only int values, string given', fn () => insert(clone $bare(), 'x'));
});

contract('twins keep the types, but not hooks or accepts()', WITH_VERBS, function (string $builtIn) {
    $class = subclass($builtIn, 'protected function accepts(mixed $value): bool { return $value > 0; }', '#[Ds\Of("int")]');
    $c = new $class([1]);
    $twin = in_array($builtIn, IMMUTABLES) ? $c->mutable() : $c->onInsert(fn () => throw new DomainException())->immutable();
    throws(TypeError::class, '* only int values, string given', fn () => insert($twin, 'x'));
    same([[-1, 1], [1]], [members(insert($twin, -1)), members($c)]);
    same('int', unserialize(serialize($twin))->valueType());
});

finish();
?>
--EXPECT--
ok
