--TEST--
A Tree a million deep or a million wide is walked, copied and freed
--INI--
memory_limit=-1
--FILE--
<?php
require __DIR__ . '/holders.inc';

$size = scaled(1_000_000);
// Automatic runs of the collector would take most of the time.
gc_disable();

/** Checks that a walk gives the nodes with the values $from to $to. */
function walks(int $from, int $to, iterable $nodes): void
{
    $values = [];
    foreach ($nodes as $node) {
        $values[] = $node->value;
    }
    same(true, $values === range($from, $to));
}

contract('deep', [Ds\Tree::class], fn () => on_small_stack(function () use ($size) {
    $root = $leaf = new Ds\Tree(0);
    for ($n = 1; $n <= $size; $n++) {
        $leaf = $leaf->add(new Ds\Tree($n));
    }
    same([$size, $root], [$leaf->depth(), $leaf->root()]);
    walks(0, $size, $root->depthFirst());
    walks(0, $size, $root->breadthFirst());
    walks($size - 1, 0, $leaf->ancestors());
    walks(0, $size, (clone $root)->depthFirst());
    same(true, thrown_by(fn () => $leaf->add($root)) !== null);
    same([null, true], [$root->parent(), $leaf->isLeaf()]);

    $leaf->value = new Witness();
    unset($root, $leaf);
    collect();
    same(0, Witness::$alive);
}));

contract('wide', [Ds\Tree::class], fn () => on_small_stack(function () use ($size) {
    $root = new Ds\Tree(0);
    for ($n = 1; $n <= $size; $n++) {
        $last = $root->add(new Ds\Tree($n));
    }
    same($size, count($root));
    walks(1, $size, $root);
    walks(0, $size, $root->depthFirst());
    walks(0, $size, $root->breadthFirst());

    $adopter = new Ds\Tree(0);
    foreach ($root->children() as $child) {
        $adopter->add($child);
    }
    same(0, count($root));
    walks(1, $size, $adopter);

    $last->value = new Witness();
    unset($root, $adopter, $child, $last);
    collect();
    same(0, Witness::$alive);
}));

finish();
?>
--EXPECT--
ok
