--TEST--
A Fiber can be suspended, or destroyed, in a real call between entries that were evaluated natively
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/../support/environment.inc';

const LISTS = [Ds\Vector::class, Ds\ImmutableVector::class, Ds\Lazy::class];

final class Pause
{
    public function __get(string $name): int
    {
        return Fiber::suspend();
    }
}

/** A Fiber that has got as far as the eleventh of 300 rows. */
function paused(string $class, int $size, Closure $callback): Fiber
{
    $rows = new $class(array_replace(array_fill(0, 300, (object) ['size' => $size]), [10 => new Pause()]));
    $fiber = new Fiber(fn () => $rows->map($callback)->toArray());
    $fiber->start();
    return $fiber;
}

contract('two Fibers share one callback', LISTS, function (string $class) {
    $state = (object) ['unit' => 'kg'];
    $label = fn ($row) => $row->size . $state->unit;
    [$first, $second] = [paused($class, 1, $label), paused($class, 2, $label)];
    $state->unit = 'g';
    $first->resume(7);
    $state->unit = 't';
    $second->resume(8);
    same([...array_fill(0, 10, '1kg'), '7g', ...array_fill(0, 289, '1g')], $first->getReturn());
    same([...array_fill(0, 10, '2kg'), '8t', ...array_fill(0, 289, '2t')], $second->getReturn());
});

contract('a destroyed Fiber releases what it computed', LISTS, function (string $class) {
    $held = new stdClass();
    $watch = WeakReference::create($held);
    $fiber = paused($class, 1, fn ($row) => [$held, "size $row->size"]);
    unset($held);
    same(true, $watch->get() !== null);
    unset($fiber);
    same(null, $watch->get());
});

contract('a long expression fits a small stack', LISTS, function (string $class) {
    foreach ([30, 200, 3000] as $terms) {
        $sum = eval('return fn ($x) => $x' . str_repeat(' + $x', $terms) . ';');
        same(80 * ($terms + 1), on_small_stack(fn () => (new $class(array_fill(0, 80, 1)))->map($sum)->sum()));
    }
});

contract('so does a method that calls itself', LISTS, function (string $class) {
    $counter = new class {
        public function down(int $n): int
        {
            return $n === 0 ? 0 : $this->down($n - 1) + 1;
        }
    };
    $depths = new $class(array_fill(0, 80, 200));
    same(16000, on_small_stack(fn () => $depths->map(fn ($n) => $counter->down($n))->sum()));
});

finish();
?>
--EXPECT--
ok
