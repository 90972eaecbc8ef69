--TEST--
map(), filter(), reduce() and apply()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('map() and filter() give a new collection of the class', ORDERED, function (string $class) {
    $c = new $class([1, 2, 3, 4]);
    $mapped = $c->map(on_value(fn ($n) => $n < 3 ? $n * 10 : "s$n"));
    $kept = $c->filter(on_value(fn ($n) => $n % 2));
    same([$class, $class], [$mapped::class, $kept::class]);
    holds([10, 20, 's3', 's4'], $mapped);
    holds([1, 3], $kept);
    holds([1, 2, 3, 4], $c);
});

contract('filter() without a callback keeps what is truthy', ORDERED, function (string $class) {
    holds([1, 'a', '0.0', [0]], (new $class([0, 1, '', 'a', '0', '0.0', null, false, [], [0], 0.0]))->filter());
    holds([-1, 2], (new $class([-1, 0, 2]))->filter());
    $filter = fn () => (new $class([-0.0, NAN, 0.5]))->filter();
    holds([NAN, 0.5], raises_since(80500, E_WARNING, 'unexpected NAN value was coerced to bool', $filter));
});

contract('reduce() folds from the left', ORDERED, function (string $class) {
    $append = fn ($carry, ...$entry) => [$carry, end($entry)];
    same([[null, 'a'], 'b'], (new $class(['a', 'b']))->reduce($append));
    same([['start', 'a'], 'b'], (new $class(['a', 'b']))->reduce($append, 'start'));
    same([null, 'start'], [(new $class())->reduce($append), (new $class())->reduce($append, 'start')]);
});

contract('callbacks get each entry once, in order', ORDERED, function (string $class) {
    $entries = $class === Ds\Map::class ? [['x', 5], ['y', 6]] : [[5], [6]];
    foreach (array_filter(['map', 'filter', 'apply', 'reduce'], fn ($name) => method_exists($class, $name)) as $method) {
        $seen = [];
        (new $class(['x' => 5, 'y' => 6]))->$method(function (...$arguments) use (&$seen) {
            $seen[] = $arguments;
        });
        same($method === 'reduce' ? array_map(fn ($entry) => [null, ...$entry], $entries) : $entries, $seen);
    }
});

contract('an exception ends the walk', ORDERED, function (string $class) {
    foreach (['map', 'filter', 'reduce'] as $method) {
        $calls = 0;
        $c = new $class([1, 2, 3]);
        throws(DomainException::class, 'stop', function () use ($c, $method, &$calls) {
            $c->$method(function () use (&$calls) {
                return ++$calls < 2 ?: throw new DomainException('stop');
            });
        });
        same(2, $calls);
        holds([1, 2, 3], $c);
    }
});

contract('apply() replaces values, and keeps those before an exception', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class([1, 2, 3]);
    $c->apply(on_value(fn ($n) => $n * 2));
    holds([2, 4, 6], $c);
    $failing = on_value(fn ($n) => $n < 6 ? "s$n" : throw new DomainException('stop'));
    throws(DomainException::class, 'stop', fn () => $c->apply($failing));
    holds(['s2', 's4', 6], $c);
});

finish();
?>
--EXPECT--
ok
