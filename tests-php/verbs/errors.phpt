--TEST--
A wrong argument names itself, at the call even on a pipeline, and a callback's exception arrives as thrown
--FILE--
<?php
require __DIR__ . '/receivers.inc';

function refuses(string $error, string $parameter, object $c, string $verb, mixed ...$arguments): void {
    throws($error, "*::$verb(): Argument #$parameter must *", fn () => $c->$verb(...$arguments));
}

contract('refuses a bad size, step or depth', VOCABULARY, function (string $class) {
    $c = receiver($class, [1, 2]);
    foreach ([0, -1, PHP_INT_MIN] as $bad) {
        refuses(ValueError::class, '1 ($size)', $c, 'chunk', $bad);
        refuses(ValueError::class, '1 ($step)', $c, 'nth', $bad);
        refuses(ValueError::class, '1 ($size)', $c, 'sliding', $bad);
        refuses(ValueError::class, '2 ($step)', $c, 'sliding', 1, $bad);
    }
    refuses(ValueError::class, '1 ($count)', $c, 'top', -1);
    refuses(ValueError::class, '1 ($count)', $c, 'bottom', -1);
    foreach ([-0.1, 100.1, NAN, INF] as $bad) {
        refuses(ValueError::class, '1 ($percent)', $c, 'percentile', $bad);
    }
    refuses(ValueError::class, '2 ($offset)', $c, 'nth', 1, -1);
    refuses(ValueError::class, '1 ($depth)', $c, 'flatten', -1);
    refuses(ValueError::class, '1 ($count)', $c, 'sample', -1);
    refuses(ValueError::class, '3 ($flags)', $c, 'sortedBy', null, false, 99);
    throws(ValueError::class, '*sample(): Argument #1 ($count) must be at most 2*', fn () => read($c->sample(3)));
});

contract('takes the largest sizes', VOCABULARY, function (string $class) {
    $c = receiver($class, [1, 2]);
    same([[1, 2]], array_map(read(...), read($c->chunk(PHP_INT_MAX))));
    same([[1], []], [read($c->nth(PHP_INT_MAX)), read($c->nth(1, PHP_INT_MAX))]);
    same([[2, 1], [1, 2], []], [read($c->top(PHP_INT_MAX)), read($c->bottom(PHP_INT_MAX)), read($c->top(0))]);
    same([[], [[1]]], [read($c->sliding(PHP_INT_MAX)), array_map(read(...), read($c->sliding(1, PHP_INT_MAX)))]);
    foreach ([PHP_INT_MAX, PHP_INT_MIN] as $count) {
        same([[1, 2], []], [read($c->take($count)), read($c->drop($count))]);
    }
    [$first, $last] = is_keyed($class) ? [$c->keyOf(...), $c->lastKeyOf(...)] : [$c->indexOf(...), $c->lastIndexOf(...)];
    same([$first(2), $first(2)], [$first(2, PHP_INT_MIN), $last(2, PHP_INT_MAX)]);
    same([null, null], [$first(2, PHP_INT_MAX), $last(2, PHP_INT_MIN)]);
});

contract('refuses an argument of the wrong type', VOCABULARY, function (string $class) {
    $c = receiver($class, [1, 2]);
    $valid = [
        'callable' => fn () => 1, 'int' => 1, 'bool' => true, 'string' => Box::class,
        'Traversable' => [], 'iterable' => [], 'Randomizer' => null,
    ];
    $checked = '/' . implode('|', array_keys($valid)) . '/';
    foreach (get_class_methods(is_keyed($class) ? Ds\LazyMap::class : Ds\Enumerable::class) as $verb) {
        // The methods of ext-ds have its messages.
        if (in_array($verb, ['__construct', 'slice', 'sorted', 'merge', 'join', 'ksorted', 'orderedBy']) || !method_exists($c, $verb)) {
            continue;
        }
        $parameters = (new ReflectionMethod($c, $verb))->getParameters();
        $good = array_map(fn ($p) => $valid[preg_match($checked, (string) $p->getType(), $m) ? $m[0] : 'int'], $parameters);
        foreach ($parameters as $i => $parameter) {
            if (preg_match($checked, (string) $parameter->getType())) {
                $arguments = array_replace($good, [$i => new Box(1)]);
                refuses(TypeError::class, $i + 1 . " (\$$parameter->name)", $c, $verb, ...$arguments);
            }
        }
    }
});

contract('refuses a class that it cannot make', VOCABULARY, function (string $class) {
    $c = receiver($class, [1]);
    foreach (['into', 'mapInto'] as $verb) {
        refuses(ValueError::class, '1 ($class)', $c, $verb, 'Missing');
        throws(Error::class, 'Cannot instantiate interface Countable', fn () => read($c->$verb(Countable::class)));
        throws(Error::class, 'Cannot instantiate enum Suit', fn () => read($c->$verb(Suit::class)));
        throws(Error::class, '*private Ds\Arr::__construct*', fn () => read($c->$verb(Ds\Arr::class)));
    }
});

contract('refuses values that the verb cannot use', VOCABULARY, function (string $class) {
    $c = receiver($class, ['x']);
    throws(TypeError::class, '*flatMap() must return an iterable, int returned', fn () => read($c->flatMap(fn () => 1)));
    throws(TypeError::class, 'unzip() needs *, string given', fn () => read($c->unzip()[0]));
    throws(TypeError::class, 'unzip() needs *, array given', fn () => read(receiver($class, [[1, 2, 3]])->unzip()[0]));
    throws(TypeError::class, 'Unsupported operand types*', receiver($class, [[1]])->average(...));
    throws(TypeError::class, '*mapWithKeys() must return an iterable, int returned', fn () => read($c->mapWithKeys(fn () => 1)));
    throws(TypeError::class, 'Unsupported operand types*', fn () => $c->sumBy(fn () => [1]));
});

contract('refuses an empty separator or path', KEYED, function (string $class) {
    $c = receiver($class, [1]);
    refuses(ValueError::class, '1 ($separator)', $c, 'dot', '');
    refuses(ValueError::class, '1 ($separator)', $c, 'undot', '');
    refuses(ValueError::class, '2 ($separator)', $c, 'hasPath', 'a', '');
    refuses(ValueError::class, '3 ($separator)', $c, 'getPath', 'a', null, '');
    refuses(ValueError::class, '1 ($path)', $c, 'getPath', []);
});

contract('stops at an exception from a callback', VOCABULARY, function (string $class) {
    $c = receiver($class, [1, 2]);
    $verbs = 'any all firstWhere lastWhere min max reject takeWhile dropWhile unique sortedBy groupBy countBy keyBy '
        . 'flatMap each tap pipe sumBy averageBy duplicates mapWithKeys chunkWhile scan '
        . (is_keyed($class) ? 'keyWhere ksortedBy mapRecursive mapValues' : 'indexWhere');
    foreach (explode(' ', $verbs) as $verb) {
        [$error, $calls] = [new DomainException(), 0];
        $callback = function () use ($error, &$calls) {
            $calls++;
            throw $error;
        };
        same([$verb, $error, 1], [$verb, thrown_by(fn () => read($c->$verb($callback))), $calls]);
    }
    same([1, 2], read($c));
});

finish();
?>
--EXPECT--
ok
