--TEST--
No operation keeps a reference from its input, or is misled by one among the elements
--FILE--
<?php
require __DIR__ . '/../../support/safety/faults.inc';

const ITERABLES = ['values', 'keys', 'pairs', 'replacement', 'other', 'source', 'data'];

in_every_scene([Filling::Numbers, Filling::Objects], function (Scene $scene) {
    $trial = new Trial($scene);
    $variables = [];
    foreach ($scene->operation->function?->getParameters() ?? [] as $position => $parameter) {
        if (in_array($parameter->name, ITERABLES, true) && is_array($trial->arguments[$position] ?? null)) {
            foreach (array_keys($trial->arguments[$position]) as $key) {
                $variables[] = &$trial->arguments[$position][$key];
            }
        }
    }
    if ($variables === []) {
        return false;
    }
    $trial->run();
    foreach (array_keys($variables) as $index) {
        $variables[$index] = 'changed';
    }
    Problems::unlessSame((new Trial($scene))->run()->outcome(), $trial->outcome(), 'with references in the input');
});

in_every_scene([Filling::Numbers, Filling::Objects], function (Scene $scene) {
    $subject = new_subject($scene->operation->class, $scene->filling);
    if (!can($subject, 'apply') || !$subject instanceof ArrayAccess) {
        return false;
    }
    $variables = [];
    foreach (first_entries($subject) as [$key]) {
        $variables[] = &$subject[$key];
    }
    $outcome = (new Trial($scene, $subject))->run()->outcome();
    Problems::unlessSame((new Trial($scene))->run()->outcome(), $outcome, 'with elements bound to variables');
});

done();
?>
--EXPECT--
ok
