--TEST--
A translation is not used for other code at the same address, or for the same code in another scope
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

trait Reads
{
    public static function reader(): Closure
    {
        return fn ($x) => [$x->value ?? null, self::NAME, static::NAME];
    }
}

class Owner
{
    use Reads;

    public const NAME = 'owner';

    private int $value = 1;
}

final class Heir extends Owner
{
    public const NAME = 'heir';
}

final class Outsider
{
    use Reads;

    public const NAME = 'outsider';
}

contract('code that was freed', [Ds\Vector::class], function () {
    $c = Ds\Vector::fill(80, 100);
    for ($n = 1; $n <= 50; $n++) {
        same(80 * (100 + $n), $c->map(eval("return fn (\$x) => \$x + $n;"))->sum());
        same(80 * (100 - $n), $c->map(eval("return fn (\$x) => \$x - $n;"))->sum());
    }
});

contract('scopes', [Ds\Vector::class], function () {
    $read = fn (Closure $reader): array => Ds\Vector::fill(80, new Owner())->map($reader)->last();
    same([1, 'owner', 'owner'], $read(Owner::reader()));
    same([1, 'owner', 'heir'], $read(Heir::reader()));
    same([null, 'outsider', 'outsider'], $read(Outsider::reader()));
    same([null, 'outsider', 'outsider'], $read(Owner::reader()->bindTo(null, Outsider::class)));
    same([1, 'owner', 'owner'], $read(Outsider::reader()->bindTo(null, Owner::class)));
});

contract('captured values of other types', [Ds\Vector::class], function () {
    foreach ([[2, 6], [0.5, 1.5], ['2', 6], [null, 0], [PHP_INT_MAX, 3.0 * PHP_INT_MAX], [2, 6]] as [$n, $product]) {
        same(array_fill(0, 80, $product), Ds\Vector::fill(80, 3)->map(fn ($x) => $x * $n)->toArray());
    }
});

contract('a setting that changes the result', [Ds\Vector::class], function () {
    foreach ([14 => '0.33333333333333', 3 => '0.333'] as $precision => $text) {
        ini_set('precision', (string) $precision);
        same("$text!", Ds\Vector::fill(80, 1)->map(fn ($x) => $x / 3 . '!')->last());
    }
});

finish();
?>
--EXPECT--
ok
