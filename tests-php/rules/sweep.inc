<?php

/**
 * Calls every public method that Reflection finds, with every mix of arguments from a pool for each
 * parameter. The pools try to bring in a value or a key that is not an int.
 */

declare(strict_types=1);

require __DIR__ . '/../subclass/classes.inc';

const INTRUDER = 'intruder';

/** @return list<mixed> */
function pool_for(ReflectionParameter $parameter, string $builtIn): array
{
    $type = ltrim((string) $parameter->getType(), '?');
    $mixture = [7 => 7, INTRUDER => INTRUDER];
    $collection = typed($builtIn, 'mixed', $mixture);
    return match (true) {
        $parameter->name === 'data' => [[7, INTRUDER], [[7, 7], [INTRUDER, INTRUDER]], [[INTRUDER => INTRUDER]]],
        $parameter->name === 'pairs' => [[[7, 7], [INTRUDER, INTRUDER]], [new Ds\Pair(INTRUDER, INTRUDER)]],
        $parameter->name === 'path' => ['0', INTRUDER, '0.a', '7.a', '7.[]', '[]', [0]],
        str_starts_with($type, 'array|string') => ['0', INTRUDER],
        $type === 'float' => [0, 50.5],
        $parameter->name === 'operator' => ['=', '!=', 7],
        $parameter->name === 'class' => [ArrayObject::class],
        $parameter->name === 'name' => ['setIntruder'],
        $parameter->name === 'arguments' => [[INTRUDER]],
        $parameter->name === 'separator' => ['.'],
        $parameter->name === 'flags' => [SORT_REGULAR],
        $parameter->name === 'randomizer' => [new Random\Randomizer(new Random\Engine\Mt19937(1))],
        $parameter->name === 'hook' => [fn (mixed &...$entry): string => $entry[0] = INTRUDER],
        $type === 'callable' => [
            fn (): string => INTRUDER,
            fn (mixed ...$entry): int|string => end($entry) === 1 ? 7 : INTRUDER,
            fn (): bool => true,
        ],
        $type === 'int', str_starts_with($type, 'string|int') => [0, 1, 5],
        $type === 'int|float' => [1, 2.5, PHP_INT_MAX],
        $type === 'bool' => [true, false],
        $type === 'string' => ['mixed'],
        str_starts_with($type, 'Ds\\'), in_array($parameter->name, ['map', 'set'], true) => [$collection],
        !$parameter->isVariadic() && $parameter->name === 'values', $type === 'Traversable|array'
            => [$mixture, [0 => [INTRUDER]], new ArrayIterator($mixture), $collection],
        // A new kind of parameter has no arm, and so fails until it gets a pool.
        $type === 'mixed', $type === '' => [0, 7, INTRUDER, null],
    };
}

/** @return Generator<string, list<mixed>> method names, each with every list of arguments */
function every_call(string $builtIn): Generator
{
    foreach ((new ReflectionClass($builtIn))->getMethods(ReflectionMethod::IS_PUBLIC) as $method) {
        $lists = [[]];
        $shorter = [];
        foreach ($method->getParameters() as $parameter) {
            foreach ($parameter->isVariadic() ? [1, 2] : [1] as $_) {
                $shorter = $parameter->isOptional() ? [...$shorter, ...$lists] : [];
                $extend = fn (mixed $last): array => array_map(fn (array $list): array => [...$list, $last], $lists);
                $lists = array_merge(...array_map($extend, pool_for($parameter, $builtIn)));
            }
        }
        foreach ([...$shorter, ...$lists] as $arguments) {
            // The range would not fit in memory.
            if ($method->name !== 'range' || !in_array(PHP_INT_MAX, $arguments, true)) {
                yield $method->name => $arguments;
            }
        }
    }
}

/** @return array<string, Closure> each statement that PHP allows on an object in `$c`, by its source */
function every_statement(): array
{
    $templates = [
        '@ = $x', '@++', '--@', '@ += 0.5', '@ += PHP_INT_MAX', '@ *= PHP_INT_MAX', '@ .= $x', '@ ??= $x',
        '@[] = $x', '@["a"] = $x', '@["a"]["b"] = $x', '@[0]++', 'unset(@)', 'unset(@[0])', '@->p = $x',
        '$r = &@; $r = $x', '@ = &$x', '$a = [&@]; $a[0] = $x', '[@] = [$x]', 'foreach ([$x] as @);',
        'settype(@, "string")', 'preg_match("/a/", "a", @)', '(function (&$r) use ($x) { $r = $x; })(@)',
        'foreach (@ as &$r) { $r = $x; }', 'array_push(@, $x)',
        '$r = &(function &() use ($c) { return @; })(); $r = $x',
    ];
    $sources = [
        'foreach ($c as &$r) { $r = $x; }',
        'foreach ($c->getIterator() as &$r) { $r = $x; }',
        '[&$r] = $c; $r = $x',
        '[[&$r]] = $c; $r = $x',
        'array_walk($c, function (&$r) use ($x) { $r = $x; })',
        '$a = $c->toArray(); array_walk_recursive($a, function (&$r) use ($x) { $r = $x; })',
        '$a = (array) $c; $a[0] = $x',
        '$c[] = $x', '$c[][] = $x', '$r = &$c[]; $r = $x',
    ];
    foreach (['$c[0]', '$c[7]', '$c[$x]', '$c->{"0"}', '$c->$x'] as $target) {
        array_push($sources, ...str_replace('@', $target, $templates));
    }
    $compile = fn (string $source): Closure => eval("return function (\$c, \$x = INTRUDER) { $source; };");
    return array_combine($sources, array_map($compile, $sources));
}

/** @return Generator<string, Closure(object): mixed> every call and every statement */
function every_way(string $builtIn): Generator
{
    static $statements = null;
    foreach (every_call($builtIn) as $method => $arguments) {
        yield $method => fn (object $collection): mixed => $collection->$method(...$arguments);
    }
    yield from $statements ??= every_statement();
}

/** Returns the result or what was thrown. Most mixes of arguments are nonsense, so warnings are ignored. */
function attempt(Closure $way, object $collection): mixed
{
    set_error_handler(fn (): bool => true);
    try {
        return $way($collection);
    } catch (Throwable $error) {
        same(false, str_contains($error->getMessage(), 'Internal error'));
        return $error;
    } finally {
        restore_error_handler();
    }
}

/** @return list<object> the collections in a result, at any depth */
function collections_in(mixed $result): array
{
    $isCollection = is_object($result) && method_exists($result, 'valueType');
    $inner = match (true) {
        $isCollection => array_column(entries(clone $result), 1),
        $result instanceof Ds\Page => [$result->items],
        default => is_array($result) ? array_values($result) : [],
    };
    return array_merge($isCollection ? [$result] : [], ...array_map(collections_in(...), $inner));
}
