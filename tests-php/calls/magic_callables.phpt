--TEST--
A callable that goes through __call() or __callStatic() keeps its meaning wherever it is stored
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

class Magic
{
    public function __call($name, $arguments) { return self::answer($name, $arguments, 1); }
    public static function __callStatic($name, $arguments) { return self::answer($name, $arguments, -1); }
    public function build(Closure $make, string $name) { return $make->call($this, [self::class, $name]); }
    private static function hidden() { return 'private'; }

    private static function answer($name, $arguments, $sign)
    {
        return $name === 'compare' ? $sign * ($arguments[0] <=> $arguments[1]) : "$sign $name $arguments[0]";
    }
}

contract('comparators', [Ds\Heap::class, Ds\SortedSet::class], function (string $class) {
    $inside = (new Magic())->build(fn ($callable) => new $class([], $callable), 'compare');
    $outside = new $class([], [Magic::class, 'compare']);
    $inside->tryAdd([2, 1, 3]);
    $outside->tryAdd([2, 1, 3]);
    same((new $class([2, 1, 3]))->toArray(), $inside->toArray());
    same(array_reverse($inside->toArray()), $outside->toArray());
});
contract('pipelines', [Ds\Lazy::class], function (string $class) {
    same(['-1 hidden 4'], (new $class([4]))->map('Magic::hidden')->toArray());
    same(['private'], (new Magic())->build(fn ($callable) => (new $class([4]))->map($callable), 'hidden')->toArray());
    same([5], (new $class([4]))->map([fn ($n) => $n + 1, '__invoke'])->toArray());
});
finish();
?>
--EXPECT--
ok
