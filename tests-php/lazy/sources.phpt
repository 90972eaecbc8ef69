--TEST--
What a pipeline can start from, and what kind of object it is
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

const PIPELINES = [Ds\Lazy::class, Ds\LazyMap::class];

contract('takes an iterable, or a closure that gives one', PIPELINES, function (string $class) {
    $data = ['a' => 1, 'b' => 2];
    $sources = [$data, new ArrayIterator($data), new ArrayObject($data), new Ds\Map($data), new Ds\LazyMap($data)];
    foreach ([...$sources, fn () => $data, fn () => yield from $data] as $source) {
        $c = new $class($source);
        gives($class, is_keyed($class) ? $data : [1, 2], $c);
        same([1, 2], read($c));
    }
    gives($class, [1, 2], new $class(Ds\Lazy::range(1, 2)));
    same(['DateTime', 'createFromFormat'], read(new $class(['DateTime', 'createFromFormat'])));
});

contract('refuses any other source', PIPELINES, function (string $class) {
    foreach ([1, null, 'range', new stdClass()] as $source) {
        throws(TypeError::class, "$class::__construct(): Argument #1 (\$source)*", fn () => new $class($source));
    }
    throws(TypeError::class, '*must return an iterable, int returned', (new $class(fn () => 1))->toArray(...));
});

contract('reading a spent Generator throws', LAZY, function (string $class) {
    $c = (new $class(yielding(entries([1, 2]))))->filter();
    same([1, 2], read($c));
    same(true, stripos(thrown_by($c->toArray(...))->getMessage(), 'generator') !== false);
});

contract('a Generator that was partly read is not silently resumed', PIPELINES, function (string $class) {
    $c = new $class(yielding(entries([1, 2, 3])));
    same([1, 2], read($c->take(2)));
    throws(Exception::class, '*generator*', $c->toArray(...));
});

contract('lazy() is a snapshot, and the constructor is a view', MUTABLE, function (string $class) {
    $c = receiver($class, [1, 2]);
    [$snapshot, $view] = [$c->lazy(), new Ds\Lazy($c)];
    same([1, 2], read($view));
    $c->removeValue(1);
    same([[1, 2], [2]], [read($snapshot), read($view)]);
});

contract('can be endless', [Ds\Lazy::class], function (string $class) {
    gives($class, [5, 6, 7], $class::range(5)->take(3));
    gives($class, [0, -2, -4], $class::range(0, step: -2)->take(3));
    gives($class, [1.0, 1.5], $class::range(1, null, 0.5)->take(2));
    gives($class, [1, 2], $class::range(1, INF)->take(2));
    gives($class, [PHP_INT_MAX, PHP_INT_MAX + 1], $class::range(PHP_INT_MAX)->take(2));

    $calls = new ArrayObject();
    $powers = $class::iterate(1, fn (int $n) => ($calls[] = $n) * 2)->take(3);
    same([[1, 2, 4], [1, 2, 4], [1, 2, 1, 2]], [read($powers), read($powers), $calls->getArrayCopy()]);
});

contract('is countable and encodable, but no Collection', PIPELINES, function (string $class) {
    $c = receiver($class, [1, 2]);
    same([true, false], [$c instanceof IteratorAggregate, $c instanceof Ds\Collection]);
    same([2, is_keyed($class) ? '{"a":1,"b":2}' : '[1,2]'], [count($c), json_encode($c)]);
    same([true, false, [1, 2]], [$c == $c, $c == receiver($class, [1, 2]), read(clone $c)]);
    throws(Exception::class, "Serialization of '$class' is not allowed", fn () => serialize($c));
});

final class Team {
    use Ds\Enumerable {
        count as size;
    }

    public array $members = ['x' => 'Ada', 'y' => 'Lin'];

    public function getIterator(): Iterator {
        return new ArrayIterator($this->members);
    }

    public function first(): string {
        return 'own';
    }
}

contract('the trait gives a class the verbs of Lazy', [Team::class], function (string $class) {
    $ownToLazy = ['__construct', 'range', 'iterate', 'jsonSerialize'];
    same([], without(get_class_methods(Ds\Lazy::class), [...get_class_methods($class), ...$ownToLazy]));

    $team = new $class();
    $shouted = $team->map(strtoupper(...));
    $team->members[] = 'Bo';
    gives(Ds\Lazy::class, ['ADA', 'LIN', 'BO'], $shouted);
    same([3, 'own', ['Ada', 'Lin', 'Bo']], [$team->size(), $team->first(), $team->toArray()]);
});

contract('the trait needs getIterator()', [Ds\Enumerable::class], function () {
    throws(BadMethodCallException::class, '*::getiterator()', (new class { use Ds\Enumerable; })->toArray(...));
});

finish();
?>
--EXPECT--
ok
