--TEST--
Chains of nested collections of any length are freed in bounded stack
--INI--
memory_limit=-1
--FILE--
<?php
require __DIR__ . '/holders.inc';

for_each_holder('a chain is freed on a small stack', holders(), function (Closure $hold) {
    on_small_stack(function () use ($hold) {
        $chain = chain([$hold], scaled(20_000), new Witness());
        same(1, Witness::$alive);
        unset($chain);
        collect();
    });
});

for_each_holder('a ring is collected on a small stack', holders(), function (Closure $hold) {
    on_small_stack(function () use ($hold) {
        $witness = new Witness();
        $witness->holds = chain([$hold], scaled(5_000), $witness);
        unset($witness);
        collect();
    });
});

finish();
?>
--EXPECT--
ok
