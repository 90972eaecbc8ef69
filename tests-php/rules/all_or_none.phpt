--TEST--
A bulk insert under rules that fails stores nothing, and keeps what other code stored meanwhile
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

final class Touchy implements Ds\Hashable
{
    public static ?Closure $onUse = null;

    public function __construct(public int $n) {}
    public function hash(): int { return 0; }
    public function equals($other): bool { return self::compare($this, $other) === 0; }

    public static function compare(self $a, self $b): int
    {
        self::$onUse?->__invoke($a->n, $b->n);
        return $a->n <=> $b->n;
    }
}

function numbers(iterable $c): array
{
    return array_map(fn ($entry) => ($entry[0] instanceof Touchy ? $entry[0] : $entry[1])->n, entries($c));
}

function insert(object $c, int ...$numbers): void
{
    $c->tryAdd((function () use ($numbers) {
        foreach ($numbers as $n) {
            yield new Touchy($n) => new Touchy($n);
        }
    })());
}

function typed(string $class): object
{
    $compares = in_array($class, [Ds\Set::class, Ds\Map::class], true) ? [] : ['comparator' => Touchy::compare(...)];
    return (new $class(...$compares))->onInsert(fn () => null);
}

const CLASSES = [Ds\Set::class, Ds\Map::class, Ds\SortedSet::class, Ds\SortedMap::class, Ds\Heap::class, Ds\PriorityMap::class];

contract('a failure', CLASSES, function (string $class) {
    insert($c = typed($class), 5, 1, 9);
    Touchy::$onUse = function (int $a, int $b) use ($c) {
        if ($a === 30 || $b === 30) {
            Touchy::$onUse = null;
            insert($c, 7);
            throw new LogicException('no');
        }
    };
    throws(LogicException::class, 'no', fn () => insert($c, 20, 30));
    $left = numbers($c);
    sort($left);
    same([1, 5, 7, 9], $left);
});

contract('gives what single inserts give', CLASSES, function (string $class) {
    mt_srand(3);
    [$together, $apart] = [typed($class), typed($class)];
    for ($round = 0; $round < 40; $round++) {
        $numbers = array_map(fn () => mt_rand(0, 120), range(0, mt_rand(1, 6)));
        insert($together, ...$numbers);
        array_map(fn ($n) => insert($apart, $n), $numbers);
        same([numbers($apart), $apart->capacity()], [numbers($together), $together->capacity()]);
    }
});
finish();
?>
--EXPECT--
ok
