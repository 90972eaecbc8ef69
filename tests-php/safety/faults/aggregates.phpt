--TEST--
The first value of a loop outlives the destructor of the aggregate that gave the collection
--FILE--
<?php
require __DIR__ . '/../../support/safety/faults.inc';

final class Lending implements IteratorAggregate
{
    public function __construct(private Traversable $inner, private object $collection, private Closure $close)
    {
    }

    public function getIterator(): Traversable
    {
        return $this->inner;
    }

    public function __destruct()
    {
        ($this->close)($this->collection);
    }
}

$closers = [
    'clear' => fn ($c) => clear($c),
    'grow' => fn ($c) => grow($c, Filling::Objects, range(100, 400)),
    'sort' => fn ($c) => sort_descending($c),
];
$routes = [
    'itself' => fn ($c) => $c,
    'its iterator' => fn ($c) => $c->getIterator(),
    'a pipeline' => fn ($c) => new Ds\LazyMap($c),
];
foreach ($closers as $how => $close) {
    foreach ($routes as $route => $open) {
        in_every_class_with(['getIterator'], "$how, through $route", function (string $class) use ($close, $open) {
            $expected = audit(first_entries(new_subject($class, Filling::Objects))[0][1]);
            $c = new_subject($class, Filling::Objects);
            foreach (new Lending($open($c), $c, $close) as $value) {
                Problems::unlessSame($expected, audit($value), 'the first value');
                return;
            }
            Problems::report('the loop was empty');
        });
    }
}
done();
?>
--EXPECT--
ok
