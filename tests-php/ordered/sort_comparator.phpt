--TEST--
A comparator's sign orders a stable sort
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('only the sign counts', ORDERED, function (string $class) {
    $comparators = [
        fn ($a, $b) => $a <=> $b,
        fn ($a, $b) => ($a - $b) / 1000,
        fn ($a, $b) => ($a <=> $b) << 32,
        fn ($a, $b) => ($a <=> $b) * 3_000_000_000,
        fn ($a, $b) => (string) ($a <=> $b),
        fn ($a, $b) => $a > $b,
    ];
    $shuffled = array_map(fn ($n) => $n * 37 % 101, range(0, 100));
    foreach ($comparators as $comparator) {
        $c = new $class($shuffled);
        holds(range(0, 100), $c->sorted($comparator));
        holds($shuffled, $c);
        $c->sort($comparator);
        holds(range(0, 100), $c);
    }
});

contract('ties keep their order', ORDERED, function (string $class) {
    $expected = $values = range(1, 2000);
    usort($expected, fn ($a, $b) => $a % 7 <=> $b % 7);
    holds($expected, (new $class($values))->sorted(fn ($a, $b) => $a % 7 <=> $b % 7));
    holds($expected, (new $class($values))->sorted(fn ($a, $b) => $a % 7 > $b % 7));
    holds([3, 1, 2], (new $class([3, 1, 2]))->sorted(fn () => null));
});

contract('compares in the order that ext-ds does', ORDERED, function (string $class) {
    (new $class([3, 1, 2, 5, 4]))->sort(function ($a, $b) use (&$calls) {
        $calls[] = [$a, $b];
        return $a <=> $b;
    });
    same([[3, 1], [5, 4], [2, 4], [1, 2], [3, 2], [3, 4]], $calls);
});

contract('an exception changes nothing', ORDERED, function (string $class) {
    $c = new $class(range(20, 1));
    $calls = 0;
    $failing = function ($a, $b) use (&$calls) {
        return ++$calls < 15 ? $a <=> $b : throw new DomainException('stop');
    };
    throws(DomainException::class, 'stop', fn () => $c->sort($failing));
    same(15, $calls);
    holds(range(20, 1), $c);
});

contract('an inconsistent comparator loses nothing', ORDERED, function (string $class) {
    mt_srand(1);
    $c = new $class(range(1, 300));
    $c->sort(fn () => mt_rand(-1, 1));
    holds(range(1, 300), $c->sorted());
});

contract('a comparator may sort too', ORDERED, function (string $class) {
    $least = fn (int $a, int $b) => values((new $class([$a, $b]))->sorted(fn ($x, $y) => $x <=> $y))[0];
    holds([4, 3, 2, 1], (new $class([2, 4, 1, 3]))->sorted(fn ($a, $b) => $least($a, $b) === $a ? 1 : -1));
});

finish();
?>
--EXPECT--
ok
