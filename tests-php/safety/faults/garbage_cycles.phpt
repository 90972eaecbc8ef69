--TEST--
What any operation returns is collected from a cycle, and takes no live value with it
--FILE--
<?php
require __DIR__ . '/../../support/safety/faults.inc';

/** The subject, its arguments and its result, with any iterator stopped halfway. */
function parts_of(Scene $scene): array
{
    $trial = new Trial($scene);
    $parts = [$trial->subject, copy_of($trial->subject)];
    try {
        $parts[] = $result = $scene->operation->perform($trial->subject, $trial->arguments);
        $parts[] = $iterator = $result instanceof IteratorAggregate ? $result->getIterator() : $result;
        $iterator instanceof Iterator && $iterator->rewind();
    } catch (Throwable $error) {
        Problems::ifPanic($error);
    }
    return [...$parts, $trial->arguments];
}

in_every_scene([Filling::Objects, Filling::Hooked], function (Scene $scene) {
    $parts = parts_of($scene);
    $live = Probe::all();
    $cycle = new stdClass();
    $cycle->parts = [$cycle, $parts];
    unset($cycle, $parts);
    gc_collect_cycles();
    audit($live);
});

in_every_scene([Filling::Objects, Filling::Hooked], function (Scene $scene) {
    $parts = parts_of($scene);
    foreach (Probe::all() as $probe) {
        $probe->link = $parts;
    }
});

done();
?>
--EXPECT--
ok
