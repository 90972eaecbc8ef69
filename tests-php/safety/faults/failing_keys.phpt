--TEST--
An operation that fails because hash() or equals() throws changes nothing
--FILE--
<?php
require __DIR__ . '/../../support/safety/faults.inc';

in_every_scene([Filling::Objects, Filling::Hooked], function (Scene $scene) {
    $applies = false;
    foreach (['hash', 'equals'] as $broken) {
        $trial = new Trial($scene);
        $before = audit($trial->subject);
        $trial->run(fn (string $hook) => $hook === $broken && throw new Interruption());
        // Without rules, a bulk change keeps what it did before the first equals().
        $isAllOrNothing = $broken === 'hash' || count($trial->arguments) === 2 && $scene->operation->name === 'put()';
        if ($trial->error instanceof Interruption && $isAllOrNothing) {
            Problems::unlessSame($before, audit($trial->subject), "contents after $broken() threw");
            $applies = true;
        }
    }
    return $applies ? null : false;
});

done();
?>
--EXPECT--
ok
