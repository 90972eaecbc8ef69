--TEST--
Every operation treats a collection that was emptied like a new one
--FILE--
<?php
require __DIR__ . '/../../support/safety/faults.inc';

const REMEMBERS_SIZE = ['capacity()'];

in_every_scene([Filling::Numbers, Filling::Objects], function (Scene $scene) {
    [$class, $filling] = [$scene->operation->class, $scene->filling];
    // As in an array, the next index of a Record does not go back.
    $remembersKeys = $class === 'Ds\Record' && $filling === Filling::Numbers;
    if (!method_exists($class, 'clear') || $remembersKeys || in_array($scene->operation->name, REMEMBERS_SIZE, true)) {
        return false;
    }
    foreach ([[], INITIAL_NUMBERS] as $numbers) {
        $used = new_subject($class, $filling, range(30, 41));
        $scene->variant % 2 === 0 ? shrink($used, 0) : clear($used);
        gc_collect_cycles();
        grow($used, $filling, $numbers);
        $expected = (new Trial($scene, new_subject($class, $filling, $numbers)))->run()->outcome();
        Problems::unlessSame($expected, (new Trial($scene, $used))->run()->outcome(), 'outcome');
    }
});

done();
?>
--EXPECT--
ok
