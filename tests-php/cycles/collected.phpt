--TEST--
A cycle through anything that we hold is collected, and what is still in use is not
--FILE--
<?php
require __DIR__ . '/holders.inc';

/** The holder, and whatever shares its storage. */
function with_copies(object $holder): array
{
    $all = [$holder];
    if ((new ReflectionObject($holder))->isCloneable()) {
        array_push($all, clone $holder, clone $holder);
    }
    // A pipeline may be endless, and immutable() would read it.
    foreach (['getIterator', 'lazy', ...$holder instanceof Ds\Lazy ? [] : ['immutable']] as $method) {
        if (method_exists($holder, $method)) {
            $all[] = $holder->$method();
        }
    }
    return $all;
}

for_each_holder('a cycle lives as long as its holder is in use', holders(), function (Closure $hold) {
    $witness = new Witness();
    $holder = $witness->holds = $hold($witness);
    $watch = WeakReference::create($witness);
    unset($witness);
    collect();
    same([1, $holder], [Witness::$alive, $watch->get()?->holds]);
    unset($holder);
    collect();
    same(null, $watch->get());
});

for_each_holder('a cycle through shared copies is collected', holders(), function (Closure $hold) {
    $witness = new Witness();
    $witness->holds = with_copies($hold($witness));
});

// Storage that is reported once per copy would cancel the references from outside.
for_each_holder('garbage copies do not take a live value with them', holders(), function (Closure $hold) {
    $witness = new Witness(['intact']);
    $garbage = new stdClass();
    $garbage->all = [$garbage, ...with_copies($hold($witness))];
    unset($garbage);
    collect();
    same([1, ['intact']], [Witness::$alive, $witness->holds]);
});

for_each_holder('garbage copies do not take a live holder with them', holders(), function (Closure $hold) {
    $holder = $hold(new Witness());
    $garbage = new stdClass();
    $garbage->all = [$garbage, ...with_copies($holder)];
    unset($garbage);
    collect();
    same(1, Witness::$alive);
});

$iterable = array_filter(containers() + pipelines(), fn (Closure $hold) => $hold(1) instanceof Traversable);
for_each_holder('a cycle through a suspended foreach is collected', $iterable, function (Closure $hold) {
    $witness = new Witness();
    $witness->holds = started((function (iterable $source) {
        foreach ($source as $value) {
            yield;
        }
    })($hold($witness)));
});

contract('is among the holders above', (new ReflectionExtension('ds'))->getClassNames(), function (string $class) {
    $reflection = new ReflectionClass($class);
    $holdsNothing = !$reflection->isInstantiable() || in_array($class, [Ds\Of::class, Ds\Arr::class, Ds\BitSet::class], true);
    same(true, $holdsNothing || array_filter(holders(), fn (Closure $hold) => $hold(1) instanceof $class));
});

finish();
?>
--EXPECT--
ok
