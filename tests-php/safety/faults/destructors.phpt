--TEST--
A destructor finds the change that released its object complete
--FILE--
<?php
require __DIR__ . '/../../support/safety/faults.inc';

/** Runs `$change`, and `$destructor` when the first probe is destroyed. */
function with_destructor(Closure $change, Closure $destructor): void
{
    $calls = 0;
    Hooks::$listener = function (string $hook) use ($destructor, &$calls) {
        $hook === 'destructor' && $calls++ === 0 && $destructor();
    };
    $change();
    Hooks::$listener = null;
    $calls > 0 || Problems::report('nothing was destroyed');
}

in_every_class_with(['clear'], 'clear()', function (string $class) {
    if ($class === 'Ds\BitSet') {
        return false; // it holds no objects
    }
    $c = new_subject($class, Filling::Objects);
    with_destructor($c->clear(...), function () use ($c) {
        Problems::unlessSame(0, count($c), 'count() in the destructor');
        grow($c, Filling::Objects, range(1, 40));
    });
    Problems::unlessSame(audit(new_subject($class, Filling::Objects, range(1, 40))), audit($c), 'contents');
});

in_every_class_with(['apply', 'offsetSet'], 'overwriting', function (string $class) {
    $c = new_subject($class, Filling::Objects);
    $key = first_entries($c)[3][0];
    with_destructor(fn () => $c[$key] = new Probe(50), function () use ($c, $key) {
        Problems::unlessSame(50, number_of($c[$key]), 'the element in the destructor');
        $c->clear();
    });
    Problems::unlessSame([], audit($c), 'contents');
});

done();
?>
--EXPECT--
ok
