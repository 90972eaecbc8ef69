--TEST--
Tree
--FILE--
<?php
require __DIR__ . '/../subclass/classes.inc';

$trees = [Ds\Tree::class, subclass(Ds\Tree::class, 'public function __construct($value) { $this->value = $value; }')];

/** The nodes of a(b(d, e), c(f)), in alphabetical order. */
function family(string $class): array
{
    $nodes = array_map(fn ($name) => new $class($name), range('a', 'f'));
    foreach ([1 => 0, 0, 1, 1, 2] as $child => $parent) {
        $nodes[$parent]->add($nodes[$child]);
    }
    return $nodes;
}

function names(iterable $nodes): string
{
    return implode(array_map(fn ($node) => $node->value, [...$nodes]));
}

contract('relatives', $trees, function (string $class) {
    [$a, $b, $c, $d] = family($class);
    same([null, $b, $a, $a], [$a->parent(), $d->parent(), $d->root(), $a->root()]);
    same([0, 2, false, true, 2], [$a->depth(), $d->depth(), $b->isLeaf(), $d->isLeaf(), count($a)]);
    same([[[0, $b], [1, $c]], Ds\Vector::class, [$b, $c]], [entries($a), $a->children()::class, $a->children()->toArray()]);
    $a->children()->clear();
    same('bc', names($a));
});

contract('walks are lazy, and can be read again', $trees, function (string $class) {
    [$a, $b, $c, $d] = family($class);
    $walks = [$a->depthFirst(), $a->breadthFirst(), $b->depthFirst(), $d->ancestors(), $a->ancestors()];
    same(['abdecf', 'abcdef', 'bde', 'ba', ''], array_map(names(...), $walks));
    $d->add(new $class('g'));
    same(['abdgecf', 'abcdefg', 'bdge', 'ba', ''], array_map(names(...), $walks));
    same([Ds\Lazy::class, [[0, $b], [1, $a]]], [$walks[0]::class, entries($walks[3])]);
});

contract('add() moves the child to the end, and returns it', $trees, function (string $class) {
    [$a, $b, $c, $d] = family($class);
    same($b, $c->add($b));
    same(['acfbde', 3], [names($a->depthFirst()), $d->depth()]);
    $b->add($d);
    same('ed', names($b));
});

contract('a cycle is refused', $trees, function (string $class) {
    [$a, $b, $c, $d] = family($class);
    foreach ([[$d, $d], [$d, $b], [$d, $a], [$a, $a]] as [$parent, $child]) {
        throws(InvalidArgumentException::class, '*cycle*', fn () => $parent->add($child));
    }
    throws(TypeError::class, '*must be of type Ds\Tree, string given', fn () => $a->add('x'));
    same('abdecf', names($a->depthFirst()));
});

contract('remove() and detach()', $trees, function (string $class) {
    [$a, $b, $c, $d] = family($class);
    same([false, true, false], [$a->remove($d), $a->remove($b), $a->remove($b)]);
    same([null, $b, 'acf'], [$b->parent(), $d->root(), names($a->depthFirst())]);
    same([$c, $a, true], [$c->detach(), $a->detach(), $a->isLeaf()]);
});

contract('foreach sees the children from its start', $trees, function (string $class) {
    [$a] = family($class);
    $seen = [];
    foreach ($a as $child) {
        $seen[] = $child->detach();
    }
    same(['bc', 0], [names($seen), count($a)]);
});

contract('a clone is a new root over copies of the subtree', $trees, function (string $class) {
    [$a, $b] = family($class);
    $copy = clone $b;
    same([null, true, $copy, $class], [$copy->parent(), $copy == $b, $copy->children()[0]->parent(), $copy->children()[0]::class]);
    $copy->children()[0]->value = 'x';
    same(['bxe', 'abdecf', false], [names($copy->depthFirst()), names($a->depthFirst()), $copy == $b]);
});

contract('__clone() runs on each copied node', [Ds\Tree::class], function (string $class) {
    [$a] = family(subclass($class, 'public function __clone() { $this->value = strtoupper($this->value); }'));
    same(['ABDECF', 'abdecf'], [names((clone $a)->depthFirst()), names($a->depthFirst())]);
});

contract('any node keeps the whole tree, until the collector runs', $trees, function (string $class) {
    $leaf = family($class)[3];
    gc_collect_cycles();
    same('abdecf', names($leaf->root()->depthFirst()));
    same('abdecf', names(unserialize(serialize($leaf))->root()->depthFirst()));
    $watch = WeakReference::create($leaf->root());
    unset($leaf);
    gc_collect_cycles();
    same(null, $watch->get());
});

contract('agrees with a table of parents through random moves', [Ds\Tree::class], function (string $class) {
    mt_srand(8);
    $nodes = array_map(fn ($n) => new $class($n), range(0, 29));
    $parents = [];
    for ($step = 0; $step < 2000; $step++) {
        [$child, $parent] = [mt_rand(0, 29), mt_rand(0, 29)];
        for ($line = [$parent]; isset($parents[end($line)]); $line[] = $parents[end($line)]);
        same([count($line) - 1, end($line)], [$nodes[$parent]->depth(), $nodes[$parent]->root()->value]);
        same(in_array($child, $line), thrown_by(fn () => $nodes[$parent]->add($nodes[$child])) !== null);
        unset($parents[$child]);
        in_array($child, $line) ? $nodes[$child]->detach() : $parents[$child] = $parent;
        same(array_keys($parents, $parent), array_column([...$nodes[$parent]], 'value'));
    }
});

finish();
?>
--EXPECT--
ok
