--TEST--
Every kind of callable serves as a callback
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

class Doubler
{
    public function __invoke(int $n): int { return 2 * $n; }
    public function method(int $n): int { return 2 * $n; }
    public static function shared(int $n): int { return 2 * $n; }
    public function __call(string $name, array $arguments): int { return 2 * $arguments[0]; }
    public function privately(Ds\Collection $c): Ds\Collection { return $c->map([$this, 'hidden']); }
    private function hidden(int $n): int { return 3 * $n; }
}

function &by_reference(int $n): int
{
    $n *= 2;
    return $n;
}

contract('calls each kind', [...SEQUENCES, Ds\Set::class], function (string $class) {
    $d = new Doubler();
    $c = new $class([1, 2, 3]);
    foreach ([$d, [$d, 'method'], $d->method(...), 'Doubler::shared', [Doubler::class, 'shared'], [$d, 'magic'], 'by_reference'] as $callable) {
        holds([2, 4, 6], $c->map($callable));
    }
    holds([3, 6, 9], $d->privately($c));
    holds(['1', '2', '3'], $c->map('strval'));
    holds([], (new $class())->map([$d, 'magic']));
});

contract('a by-reference parameter warns, and has no effect', [...SEQUENCES, Ds\Set::class], function (string $class) {
    $c = new $class([1]);
    $message = '*Argument #1 ($n) must be passed by reference, value given';
    holds([2], raises(E_WARNING, $message, fn () => $c->map(fn (&$n) => ++$n)));
    holds([1], $c);
});

finish();
?>
--EXPECT--
ok
