<?php

/** Does some `work`, in the middle of which the request meets its `end`. A shutdown function reports what is left. */

declare(strict_types=1);

const SIZE = 1000;

/** Called from inside our methods. Its hundredth call ends the request. */
function tick(): int
{
    static $calls = 0;
    if (++$calls !== 100) {
        return 0;
    }
    match ($_GET['end']) {
        'normal' => null,
        'exception' => throw new DomainException('on purpose'),
        'exit' => exit('Exited'),
        'memory' => Ds\Vector::range(1, 100_000_000),
        'growth' => grow(new (['Ds\Deque', 'Ds\Set', 'Ds\SortedSet', 'Ds\Heap'][$_GET['round'] % 4])()),
        'timeout' => set_time_limit(1) && Ds\Lazy::range(1)->count(),
    };
    return 0;
}

function grow(Ds\Collection $collection): never
{
    $add = $collection instanceof Ds\Deque || $collection instanceof Ds\Heap ? 'push' : 'add';
    for ($n = 0;; $n += 7919) {
        $collection->$add($n);
    }
}

final class Id implements Ds\Hashable
{
    public function __construct(public readonly int $number)
    {
    }

    public function hash(): int
    {
        return $this->number + tick();
    }

    public function equals(mixed $obj): bool
    {
        return $this->number === $obj->number;
    }
}

final class Ticking
{
    public function __destruct()
    {
        tick();
    }
}

#[Ds\Of('int')]
final class Numbers extends Ds\Vector
{
    use Ds\Macros;

    protected function accepts(mixed $value): bool
    {
        return tick() === 0;
    }
}

function nested(int $depth): ?Ds\Vector
{
    for ($chain = null; $depth > 0; $depth--) {
        $chain = new Ds\Vector([$chain, new Ticking()]);
    }
    return $chain;
}

$vector = new Ds\Vector(range(SIZE, 1));
$map = new Ds\Map(range(SIZE, 1));
register_shutdown_function(function () use ($vector, $map): void {
    ini_set('memory_limit', '-1');
    // PHP 8.6.0RC3 displays no fatal error that is raised in a Fiber.
    echo $_GET['work'] === 'fiber' ? error_get_last()['message'] ?? '' : '';
    echo '|', count($vector), ' ', $vector->sum(), ' ', count($map), ' ', $map->sum();
});

$compare = fn (int $a, int $b): int => ($a <=> $b) + tick();
$identity = fn (int $n): int => $n + tick();
Numbers::macro('with', fn (iterable $values): Numbers => $this->merge($values));

match ($_GET['work']) {
    'sort' => $vector->sort($compare),
    'sort map' => $map->sort($compare),
    'apply' => $vector->apply($identity),
    'hash' => new Ds\Set($vector->map(fn (int $n): Id => new Id($n))),
    'heap' => new Ds\Heap($vector, $compare),
    'sorted' => new Ds\SortedMap($map, $compare),
    'lazy' => $vector->lazy()->unique()->map($identity)->groupBy(fn (int $n): int => $n % 10)->toArray(),
    'rules' => (new Numbers())->onInsert(fn (): null => null)->with($vector),
    'release' => nested(300),
    'fiber' => (new Fiber(fn (): Ds\Vector => $vector->sorted($compare)))->start(),
};
echo 'Done';
