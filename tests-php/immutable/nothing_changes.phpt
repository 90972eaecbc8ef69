--TEST--
No method and no syntax changes an immutable collection
--FILE--
<?php
require __DIR__ . '/../rules/sweep.inc';

const CONTENTS = [[1, 2, 3], [0.5, 1.5], ['b', 'a'], [[1], ['a' => [2]], null], []];

/** The ways that change a new collection from $make, at once or through what they return. */
function ways_that_change(string $builtIn, Closure $make): array
{
    $names = [];
    $state = fn (object $c) => serialize([entries($c), $c->valueType(), $c->keyType()]);
    foreach (every_way($builtIn) as $name => $way) {
        $c = $make();
        $before = $state($c);
        foreach (collections_in(attempt($way, $c)) as $result) {
            foreach ([fn ($r) => $r[0] = 9, fn ($r) => $r[0][] = 9, fn ($r) => insert($r, 9), fn ($r) => $r->clear()] as $write) {
                attempt($write, $result);
            }
        }
        $names[$name] = ($names[$name] ?? false) || $state($c) !== $before;
    }
    return array_keys(array_filter($names));
}

contract('the sweep sees a mutable collection change', [Ds\Vector::class, Ds\Map::class], function (string $class) {
    $known = ['__construct', '__unserialize', 'sort', 'offsetUnset', '$c[0][] = $x', '$r = &$c[0]; $r = $x', 'unset($c[0][0])'];
    same([], array_diff($known, ways_that_change($class, fn () => new $class(CONTENTS[3]))));
});

contract('however it was made', IMMUTABLES, function (string $class) {
    $subclass = subclass($class);
    $makers = [
        fn ($values) => new $class($values),
        fn ($values) => new $subclass($values),
        fn ($values) => typed($class, 'scalar|array|null', $values),
        fn ($values) => (new $class($values))->mutable()->immutable(),
        fn ($values) => (new $class($values))->drop(0),
        fn ($values) => clone new $class($values),
        fn ($values) => unserialize(serialize(new $class($values))),
    ];
    foreach ($makers as $index => $make) {
        foreach ($index === 0 ? CONTENTS : array_slice(CONTENTS, -2) as $values) {
            same([], ways_that_change($class, fn () => $make($values)));
        }
    }
});

contract('nothing done to the mutable twin shows', [...SEQUENCES, ...MUTABLE_SETS, ...MUTABLE_MAPS], function (string $class) {
    $shown = [];
    foreach (every_way($class) as $name => $way) {
        foreach ([CONTENTS[0], [[1], [2]]] as $values) {
            $source = new $class($values);
            $immutable = $source->immutable();
            $before = serialize($immutable);
            attempt($way, $source);
            if (serialize($immutable) !== $before) {
                $shown[$name] = true;
            }
        }
    }
    same([], array_keys($shown));
});

contract('a write throws an Error', IMMUTABLES, function (string $class) {
    $c = new $class([[1]]);
    $statements = [
        '$c[0] = $x', '$c[7] = $x', '$c[] = $x', '$c[0][] = $x', '$c[][] = $x', '$c[0]++', 'unset($c[0])', 'unset($c[7])',
        'unset($c[0][0])', '$r = &$c[0]; $r = $x',
    ];
    $writes = [
        ...array_map(fn ($source) => every_statement()[$source], $statements),
        fn ($c) => $c->offsetSet(0, 1),
        fn ($c) => $c->offsetUnset(0),
        fn ($c) => $c->__construct([1]),
        fn ($c) => $c->__unserialize([]),
    ];
    foreach ($writes as $write) {
        throws(Error::class, "Cannot modify $class: it is immutable", fn () => $write($c));
    }
});

contract('a path cannot write through one', [Ds\ImmutableVector::class, Ds\ImmutableMap::class], function (string $class) {
    $data = ['inner' => new $class([[1]])];
    $outer = new Ds\Map($data);
    foreach (['inner.0', 'inner.0.0'] as $path) {
        foreach ([fn () => $outer->setPath($path, 2), fn () => $outer->removePath($path), fn () => Ds\Arr::set($data, $path, 2)] as $write) {
            same(true, thrown_by($write) instanceof Error);
        }
    }
    same([[1]], $data['inner']->toArray());
});

contract('a reference from before does not reach in', [...SEQUENCES, ...MUTABLE_MAPS], function (string $class) {
    $source = [1];
    $inArray = &$source[0];
    $mutable = new $class($source);
    $inMutable = &$mutable[0];
    $frozen = [$mutable->immutable(), $mutable->copy()->immutable(), $mutable->take(1)->immutable(), $mutable->lazy()->immutable()];
    foreach (IMMUTABLES as $immutable) {
        array_push($frozen, new $immutable($source), new $immutable($mutable), (new $immutable())->merge($mutable));
    }
    $inArray = $inMutable = 2;
    same(array_fill(0, count($frozen), [1]), array_map(members(...), $frozen));
});

contract('an object element can be written inside', IMMUTABLES, function (string $class) {
    $c = new $class([new stdClass()]);
    $c[0]->name = 'a';
    same('a', $c[0]->name);
});

contract('it takes no dynamic property, which would change what it equals', IMMUTABLES, function (string $class) {
    $c = new $class([1]);
    throws(Error::class, '*', fn () => $c->other = 1);
});

finish();
?>
--EXPECT--
ok
