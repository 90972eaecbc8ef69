--TEST--
Every class can be walked as a temporary, through getIterator() and while it changes
--FILE--
<?php
require __DIR__ . '/../../support/safety/faults.inc';

const CHANGES = ['clear', 'sort_descending', 'remove_one', 'add_many'];
const SEES_CHANGES = ['Ds\Vector', 'Ds\Deque', 'Ds\Stack', 'Ds\Queue', 'Ds\PriorityQueue'];

function remove_one(object $c): void
{
    shrink($c, count($c) - 1);
}

function add_many(object $c): void
{
    grow($c, Filling::Objects, range(100, 140));
}

in_every_class_with(['getIterator'], 'temporaries', function (string $class) {
    $kept = new_subject($class, Filling::Objects);
    $expected = audit(first_entries($kept));
    $seen = [];
    foreach (new_subject($class, Filling::Objects) as $key => $value) {
        gc_collect_cycles();
        $seen[] = [$key, $value];
    }
    Problems::unlessSame($expected, audit($seen), 'foreach');

    $iterator = new LimitIterator(new_subject($class, Filling::Objects)->getIterator(), 1, 1);
    Problems::unlessSame([$expected[1]], audit(first_entries($iterator)), 'a wrapped iterator');
});

in_every_class_with(['getIterator', 'count'], 'changes in the loop', function (string $class) {
    if (in_array($class, SEES_CHANGES, true) || !is_a($class, Countable::class, true)) {
        return false;
    }
    foreach (CHANGES as $change) {
        $c = new_subject($class, Filling::Objects);
        $expected = audit(first_entries($c));
        $seen = [];
        foreach ($c as $key => $value) {
            $seen[] = [$key, $value];
            $change($c);
        }
        Problems::unlessSame($expected, audit($seen), $change);
    }
});

done();
?>
--EXPECT--
ok
