--TEST--
No method and no syntax brings in what the rules refuse
--FILE--
<?php
require __DIR__ . '/sweep.inc';

const KEY = 0;
const VALUE = 1;

function has_intruder(object $collection, int $part): bool
{
    $parts = array_column(entries(clone $collection), $part);
    return ($part === VALUE || is_keyed($collection)) && $parts !== array_filter($parts, is_int(...));
}

/** The ways that bring an intruder into a collection without rules, or into a result of its class. */
function ways_in(string $builtIn, int $part): array
{
    $class = subclass($builtIn);
    $names = [];
    foreach (every_way($builtIn) as $name => $way) {
        $c = typed($class, 'mixed', [1, 2, 3]);
        foreach (collections_in([attempt($way, $c), $c]) as $reached) {
            $names[$name] = ($names[$name] ?? false) || $reached instanceof $class && has_intruder($reached, $part);
        }
    }
    return array_keys(array_filter($names));
}

/** Tries every way on a new collection from $make, whose rules allow only ints in $part. */
function sweep(string $builtIn, Closure $make, int $part = VALUE, string ...$except): void
{
    $leaks = $changedByRefusal = [];
    foreach (every_way($builtIn) as $name => $way) {
        if (in_array($name, $except, true)) {
            continue;
        }
        $c = $make([1, 2, 3]);
        $before = entries(clone $c);
        $result = attempt($way, $c);
        foreach (collections_in([$result, $c]) as $reached) {
            $hasRules = $reached::class === $c::class || ($part === KEY ? $reached->keyType() : $reached->valueType()) === 'int';
            if ($hasRules && has_intruder($reached, $part)) {
                $leaks[$name] = true;
            }
        }
        $isRefusal = $result instanceof Throwable && preg_match('/accept|bypass/', $result->getMessage());
        if ($isRefusal && entries(clone $c) !== $before) {
            $changedByRefusal[$name] = true;
        }
    }
    same([[], []], [array_keys($leaks), array_keys($changedByRefusal)]);
}

// Static methods cannot know the rules of one instance.
const FACTORIES = ['of', 'by', 'range', 'fill', 'fromPairs', 'fromRecursive', '__set_state'];

contract('the sweep finds the ways into a collection without rules', WITH_RULES, function (string $class) {
    $known = [
        '__unserialize', '__set_state', 'of', 'tryAdd', 'push', 'unshift', 'insert', 'set', 'apply', 'append', 'prepend',
        'pushAll', 'splice', 'padded', 'fill', 'range', 'merge', 'add', 'addAll', 'addIfAbsent', 'union', 'xor', 'put',
        'putAll', 'getOrPut', 'update', 'increment', 'setPath', 'defaults', 'replaceRecursive', 'defaultsRecursive',
        'fromPairs', 'fromRecursive', '__call', 'with', 'withAt', 'withPath', 'offsetSet', '__construct',
    ];
    $expected = array_diff(array_intersect($known, get_class_methods($class)), match (true) {
        in_array($class, IMMUTABLES) => ['offsetSet', '__construct', '__unserialize'],
        in_array($class, [Ds\PriorityQueue::class, Ds\PriorityMap::class]) => ['__construct'],
        default => [],
    });
    if (in_array($class, [...SEQUENCES, ...MUTABLE_MAPS])) {
        array_push($expected, '$c[0] = $x', '$c[0] .= $x', '$r = &$c[0]; $r = $x', '[&$r] = $c; $r = $x');
    }
    same([], array_values(array_diff($expected, ways_in($class, VALUE))));
});

contract('of()', WITH_RULES, function (string $builtIn) {
    $class = subclass($builtIn);
    sweep($builtIn, fn ($values) => typed($class, 'int', $values), VALUE, ...FACTORIES);
});

contract('#[Of]', WITH_RULES, function (string $builtIn) {
    $class = subclass($builtIn, attribute: '#[Ds\Of("int")]');
    sweep($builtIn, fn ($values) => typed($class, 'mixed', $values));
});

contract('accepts()', WITH_RULES, function (string $builtIn) {
    $class = subclass($builtIn, 'protected function accepts(mixed $value): bool { return is_int($value); }');
    sweep($builtIn, fn ($values) => typed($class, 'mixed', $values));
});

contract('a hook that throws', MUTABLE_WITH_RULES, function (string $builtIn) {
    $class = subclass($builtIn);
    $hook = fn (&...$entry) => is_int(end($entry)) || throw new DomainException('not accepted');
    sweep($builtIn, fn ($values) => typed($class, 'mixed', $values)->onInsert($hook), VALUE, ...FACTORIES);
});

contract('a hook that rewrites', MUTABLE_WITH_RULES, function (string $builtIn) {
    $class = subclass($builtIn);
    $hook = fn (&...$entry) => $entry[count($entry) - 1] = is_int(end($entry)) ? end($entry) : 0;
    sweep($builtIn, fn ($values) => typed($class, 'mixed', $values)->onInsert($hook), VALUE, ...FACTORIES);
});

contract('a key type', array_filter(WITH_RULES, is_keyed(...)), function (string $builtIn) {
    same(true, in_array('__set_state', ways_in($builtIn, KEY), true));
    $class = subclass($builtIn, attribute: '#[Ds\Of(key: "int")]');
    sweep($builtIn, fn ($values) => typed($class, 'mixed', $values), KEY);
});

finish();
?>
--EXPECT--
ok
