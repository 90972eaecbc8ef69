--TEST--
Readings of a pipeline that overlap are each complete, or throw
--FILE--
<?php
use Ds\{Lazy, LazyMap};

require __DIR__ . '/laws.inc';

function generated(array $values): Generator
{
    yield from $values;
}

/** Touches $pipeline only from the first next() on. */
function reader(iterable $pipeline): Generator
{
    yield;
    foreach ($pipeline as $value) {
        yield $value;
    }
}

/** Gives every reader the one iterator that it has. */
function sharing(Iterator $iterator): IteratorAggregate
{
    return new class ($iterator) implements IteratorAggregate {
        public function __construct(private Iterator $iterator)
        {
        }

        public function getIterator(): Iterator
        {
            return $this->iterator;
        }
    };
}

$sources = [
    'an array' => fn (array $values) => $values,
    'a Closure' => fn (array $values) => fn () => generated($values),
    'a Generator' => generated(...),
    'an Iterator' => fn (array $values) => new ArrayIterator($values),
    'a Cursor' => fn (array $values) => new Ds\Cursor($values),
    'a shared Iterator' => fn (array $values) => sharing(new ArrayIterator($values)),
    'a Closure with one Iterator' => function (array $values) {
        $iterator = new ArrayIterator($values);
        return fn () => $iterator;
    },
];
foreach ($sources as $name => $source) {
    law("two readers of $name", [Lazy::class, LazyMap::class], function (string $class, Awkward $any) use ($name, $source) {
        $values = $any->values();
        $from = $source($values);
        $one = new $class($from);
        $other = $any->pick([$one, $one->drop(0), new $class($from)]);
        $seen = [[], []];
        $error = thrown_by(function () use ($one, $other, $any, &$seen) {
            $readers = [reader($one), reader($other)];
            while ($readers !== []) {
                $turn = $any->pick(array_keys($readers));
                $readers[$turn]->next();
                if ($readers[$turn]->valid()) {
                    $seen[$turn][] = $readers[$turn]->current();
                } else {
                    unset($readers[$turn]);
                }
            }
        });
        if ($error === null || in_array($name, ['an array', 'a Closure'])) {
            check(identical([$values, $values], $seen), 'everything, twice', $values, $seen, $error?->getMessage());
        }
        foreach ($seen as $read) {
            same(array_slice($values, 0, count($read)), $read);
        }
    });
}

finish();
?>
--EXPECT--
ok
