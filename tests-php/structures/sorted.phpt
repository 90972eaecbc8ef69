--TEST--
SortedMap and SortedSet: order, neighbours, ranges and errors
--FILE--
<?php
require __DIR__ . '/sorted.inc';

contract('keys are ordered, and equal, by value', SORTED, function (string $class) {
    same([-1, 2, 2.5, '9', '10', '1e1'], keys_in(sorted_of($class, ['10', 2, '9', 2.5, -1, 2.0, '2', '1e1'])));
    same(['', 'B', 'a', "a\0", 'abcdefgha', 'abcdefghb', "\xff"], keys_in(sorted_of($class, ['abcdefghb', "\xff", 'a', '', "a\0", 'abcdefgha', 'B'])));
    same([-INF, -0.0, INF], keys_in(sorted_of($class, [INF, -0.0, 0.0, -INF])));
    same([PHP_INT_MIN, 0, PHP_INT_MAX], keys_in(sorted_of($class, [PHP_INT_MAX, PHP_INT_MIN, 0])));
    same([[9], [1, 2], [1, 3]], keys_in(sorted_of($class, [[1, 3], [9], [1, 2], [1, 3]])));
    [$early, $late] = [new DateTime('2001-01-01'), new DateTime('2002-01-01')];
    same([$early, $late], keys_in(sorted_of($class, [$late, $early, clone $late])));
});

contract('or by the comparator, whose sign counts', SORTED, function (string $class) {
    same(['a', 'B'], keys_in(sorted_of($class, ['B', 'a', 'b', 'A'], strcasecmp(...))));
    foreach ([fn ($a, $b) => ($a - $b) / 10, fn ($a, $b) => ($a - $b) << 32, fn ($a, $b) => $a > $b] as $comparator) {
        same([1, 2, 3], keys_in(sorted_of($class, [2, 3, 1, 2], $comparator)));
    }
});

contract('NAN is refused', SORTED, function (string $class) {
    foreach ([[], [1.0], ['a']] as $keys) {
        $c = sorted_of($class, $keys);
        throws(ValueError::class, 'NAN has no place in a sorted collection', fn () => add_key($c, NAN));
        same($keys, keys_in($c));
    }
});

contract('floor(), lower(), ceiling(), higher() and rank()', SORTED, function (string $class) {
    $c = sorted_of($class, [10, 20, 30]);
    $around = fn ($key) => [...array_map(key_of(...), [$c->lower($key), $c->floor($key), $c->ceiling($key), $c->higher($key)]), $c->rank($key)];
    same([10, 20, 20, 30, 1], $around(20));
    same([20, 20, 30, 30, 2], $around(25.5));
    same([null, null, 10, 10, 0], $around(5));
    same([20, 30, 30, null, 2], $around(30));
    $c->clear();
    same([null, null, null, null, 0], $around(1));
});

contract('between() is inclusive', SORTED, function (string $class) {
    $c = sorted_of($class, [10, 20, 30]);
    same([[10, 20], [20], [], []], array_map(keys_in(...), [$c->between(10, 20), $c->between(11, 29), $c->between(30, 10), $c->between(31, 40)]));
});

contract('an empty one has no ends', SORTED, function (string $class) {
    foreach (['shift', 'pop', 'first', 'last'] as $method) {
        throws(UnderflowException::class, 'Unexpected empty state', fn () => (new $class())->$method());
    }
});

contract('results keep the comparator', SORTED, function (string $class) {
    $c = sorted_of($class, [1, 2, 3], fn ($a, $b) => $b <=> $a);
    $cleared = clone $c;
    $cleared->clear();
    $results = [
        clone $c, $cleared, $c->mutable(), $c->filter(fn () => false), $c->slice(1), $c->between(3, 2), $c->take(0),
        $c->merge([7]), $c->union([7]), $c->xor([7]), $c->diff($c), $c->intersect($c), $c->sample(2), $c->chunk(2)[1],
        $c->partition(fn () => true)[1], $c->groupBy(fn () => 0)[0], $c->page(2, 2)->items, $c->map(fn ($key) => $key),
    ];
    foreach ($results as $index => $result) {
        add_key($result, -5);
        add_key($result, 50);
        same([$index, $class, 50, -5], [$index, $result::class, key_of($result->first()), key_of($result->last())]);
    }
    same([3, 2, 1], keys_in($c));
});

contract('another order needs a plain collection', SORTED, function (string $class) {
    $c = sorted_of($class, [1, 2, 3]);
    $plain = str_replace('Sorted', '', $class);
    foreach ([$c->reversed(), $c->sortedBy(descending: true), $c->sorted(fn ($a, $b) => $b <=> $a)] as $result) {
        same([$plain, [3, 2, 1]], [$result::class, keys_in($result)]);
    }
    same($plain, $c->shuffled()::class);
    $missing = array_diff(get_class_methods($plain), get_class_methods($class));
    same([], array_diff($missing, ['sort', 'ksort', 'reverse', 'append', 'prepend', 'fromPairs', 'fromRecursive', 'by']));
    same([], array_intersect(['sort', 'ksort', 'reverse', 'append', 'prepend'], get_class_methods($class)));
});

contract('foreach sees the contents from its start', SORTED, function (string $class) {
    $c = sorted_of($class, [1, 2, 3]);
    $seen = [];
    foreach ($c as $key => $value) {
        $seen[] = $c instanceof Ds\SortedMap ? $key : $value;
        $c->pop();
    }
    same([[1, 2, 3], true], [$seen, $c->isEmpty()]);
});

contract('a comparator is neither lost nor swapped', SORTED, function (string $class) {
    $c = sorted_of($class, ['a'], 'strcmp');
    throws(Exception::class, "Serialization of '$class' is not allowed when it has a comparator", fn () => serialize($c));
    throws(Error::class, "Cannot construct an object of class $class twice", fn () => $c->__construct([], 'strcasecmp'));
});

contract("Map's methods and syntax", [Ds\SortedMap::class], function (string $class) {
    $c = new $class(['b' => [1], 'c' => null]);
    $c['a'] = 1;
    $c['a']++;
    $c['b'][] = 2;
    same([true, false, true, 'none'], [isset($c['a']), isset($c['c']), $c->hasKey('c'), $c['z'] ?? 'none']);
    unset($c['c'], $c['z']);
    same(['a' => 2, 'b' => [1, 2]], $c->toArray());
    same([['key' => 'a', 'value' => 2], 'b'], [$c->floor('aa')->toArray(), $c->skip(1)->key]);
    same([['a', 'b'], 0, 0, 2], [$c->keys()->toArray(), $c->get('z', 0), $c->remove('z', 0), $c->remove('a')]);
    foreach ([fn () => $c['z'], fn () => $c->get('z'), fn () => $c->remove('z')] as $lookup) {
        throws(OutOfBoundsException::class, 'Key not found', $lookup);
    }
    throws(OutOfRangeException::class, 'Index out of range: 1*', fn () => $c->skip(1));
    $folded = new $class(['a' => 1, 'A' => 2, 'b' => 3], strcasecmp(...));
    same([['a' => 2, 'b' => 3], 3], [$folded->toArray(), $folded['B']]);
    same([['a' => 2], ['b' => 3]], [$folded->intersect(['A' => 0])->toArray(), $folded->diff(['A' => 0])->toArray()]);
});

contract("Set's methods and syntax", [Ds\SortedSet::class], function (string $class) {
    $c = new $class([3, 1]);
    $c[] = 2;
    same([1, 3, [[0, 1], [1, 2], [2, 3]]], [$c[0], $c->get(2), entries($c)]);
    same([true, false, false], [$c->contains(1, 3), $c->contains(1, 4), $c->addIfAbsent(2.0)]);
    same([[-3, -2, -1], [0, 1]], [$c->map(fn ($n) => -$n)->toArray(), $c->map(fn ($n) => $n % 2)->toArray()]);
    same([[0, 1, 2], [1, 3], [2]], [$c->xor([3, 0])->toArray(), $c->intersect([3, 1.0])->toArray(), $c->diff([3, 1.0])->toArray()]);
    throws(OutOfRangeException::class, 'Index out of range: 3*', fn () => $c[3]);
    throws(Error::class, 'Array access by key is not supported', fn () => $c[0] = 5);
});

contract('sequences are keys in the order of arrays, and keys without an order are refused', SORTED, function (string $class) {
    $c = sorted_of($class, array_map(fn ($values) => new Ds\ImmutableVector($values), [[1, 3], [9], [1, 2], [1, 3]]));
    same('[[9],[1,2],[1,3]]', json_encode(keys_in($c)));
    foreach ([[['a' => 1], ['b' => 1]], [new Ds\ImmutableSet([1]), new Ds\ImmutableSet([2])]] as $keys) {
        throws(ValueError::class, 'Cannot order * without a comparator', fn () => sorted_of($class, $keys));
    }
});

contract('onlyKeys() and exceptKeys() match by the comparator', [Ds\SortedMap::class], function (string $class) {
    $c = new $class(['a' => 1, 'b' => 2], strcasecmp(...));
    same([['a' => 1], ['b' => 2]], [$c->onlyKeys(['A'])->toArray(), $c->exceptKeys(['A'])->toArray()]);
});

finish();
?>
--EXPECT--
ok
