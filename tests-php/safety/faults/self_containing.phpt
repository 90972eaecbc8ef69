--TEST--
Every operation ends on a collection that contains itself, which is then collected
--FILE--
<?php
require __DIR__ . '/../../support/safety/faults.inc';

in_every_scene([Filling::Numbers], function (Scene $scene) {
    $subject = new_subject($scene->operation->class, $scene->filling, [2, 3]);
    if ($subject instanceof Ds\Tree || $subject instanceof Ds\Pair) {
        return false; // plain properties, which PHP compares and dumps by its own rules
    } elseif ($subject instanceof Ds\BitSet) {
        return false; // it holds only ints
    } elseif ($subject instanceof Ds\SortedSet) {
        $subject->clear(); // an object has no place among numbers
        $subject->add($subject, null);
    } elseif (can($subject, 'put')) {
        $subject->put(1, $subject);
    } elseif (can($subject, 'push') || can($subject, 'add')) {
        $subject->{can($subject, 'push') ? 'push' : 'add'}($subject, 1);
    } else {
        return false;
    }
    audit((new Trial($scene, $subject))->run()->result);
});

done();
?>
--EXPECT--
ok
