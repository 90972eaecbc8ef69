--TEST--
A million nested collections, or lazy stages, are freed
--INI--
memory_limit=-1
--FILE--
<?php
require __DIR__ . '/holders.inc';

$chains = [
    'Vector' => [containers()['Vector value']],
    'Map' => [containers()['Map value']],
    'every container in turn' => containers(),
];
contract('a chain is freed, and so is a ring', array_keys($chains), function (string $name) use ($chains) {
    $chain = chain($chains[$name], scaled(1_000_000), new Witness());
    same(1, Witness::$alive);
    unset($chain);
    collect();
    same(0, Witness::$alive);

    $witness = new Witness();
    $witness->holds = chain($chains[$name], scaled(1_000_000), $witness);
    collect();
    same(1, Witness::$alive);
    unset($witness);
    collect();
    same(0, Witness::$alive);
});

contract('a pipeline too long to read says so, and is freed', [Ds\Lazy::class, Ds\LazyMap::class], function (string $class) {
    $pipeline = chain([fn ($lazy) => $lazy->drop(0)], max(5_000, scaled(1_000_000)), new $class([new Witness()]));
    throws(Error::class, 'The lazy chain is too deep*', fn () => on_small_stack($pipeline->toArray(...)));
    unset($pipeline);
    collect();
    same(0, Witness::$alive);
});

// PHP frees what is left at exit by another route.
$leftAtExit = chain(containers(), scaled(200_000), 1);
finish();
?>
--EXPECT--
ok
