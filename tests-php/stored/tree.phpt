--TEST--
A Tree of any depth is stored from any of its nodes, always as the same bytes
--INI--
memory_limit=-1
--FILE--
<?php
require __DIR__ . '/fixtures.inc';

$depth = scaled(100_000);
$root = $leaf = new Ds\Tree(0);
for ($n = 1; $n <= $depth; $n++) {
    $leaf = $leaf->add(new Ds\Tree($n));
}
$nodes = ['root' => $root, 'leaf' => $leaf, 'inner node' => $leaf->parent()];

contract('comes back whole', array_keys($nodes), fn (string $name) => on_small_stack(function () use ($nodes, $name, $depth) {
    $restored = unserialize(serialize($nodes[$name]));
    same([$nodes[$name]->value, $nodes[$name]->depth()], [$restored->value, $restored->depth()]);
    same(true, $restored->root()->depthFirst()->map(fn ($node) => $node->value)->toArray() === range(0, $depth));
}));

contract('does not depend on earlier attempts', array_keys($nodes), fn (string $name) => on_small_stack(function () use ($nodes, $name, $root) {
    $digest = fn () => md5(serialize($nodes[$name]));
    $first = $digest();
    same($first, $digest());

    $root->value = fn () => 1;
    throws(Exception::class, "Serialization of 'Closure' is not allowed", fn () => serialize($root));
    $root->value = 0;
    same($first, $digest());
}));

finish();
?>
--EXPECT--
ok
