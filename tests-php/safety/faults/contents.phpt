--TEST--
Every class compares, encodes and keys by its contents
--FILE--
<?php
require __DIR__ . '/../../support/safety/faults.inc';

in_every_class_with(['count', 'jsonSerialize'], '==', function (string $class) {
    if (is_lazy($c = new_subject($class, Filling::Numbers, range(1, 6)))) {
        return false;
    }
    $others = [range(1, 6), [1, 2, 3, 4, 9, 6], range(1, 5), []];
    $equal = array_map(fn (array $numbers) => $c == new_subject($class, Filling::Numbers, $numbers), $others);
    Problems::unlessSame([true, false, false, false], $equal, '==');
});

in_every_class_with(['hasKey', 'jsonSerialize', 'values'], 'JSON', function (string $class) {
    foreach ([[], [0, 1]] as $numbers) {
        Problems::unlessSame('{', json_encode(new_subject($class, Filling::Numbers, $numbers))[0], 'JSON');
    }
});

in_every_class_with(['unique'], 'float keys', function (string $class) {
    $values = [0.0, -0.0, 0.25, 0.5];
    $c = $class === EnumerableUser::class ? new $class(fn () => yield from $values) : new $class($values);
    Problems::unlessSame(['0.0', '0.25', '0.5'], audit(array_column(first_entries($c->unique()), 1)), 'unique()');
});

in_every_class_with(['put', 'hasKey'], 'float keys', function (string $class) {
    if ($class === 'Ds\Record') {
        return false; // its keys are those of an array
    }
    $c = new_subject($class, Filling::Numbers, []);
    array_map(fn (float $key) => $c->put($key, 1), [0.0, -0.0, 0.25, 0.5]);
    Problems::unlessSame([3, true, false], [count($c), $c->hasKey(-0.0), $c->hasKey(0.75)], 'keys');
});

in_every_class_with(['offsetSet'], '$c[][] =', function (string $class) {
    $c = new_subject($class, Filling::Numbers);
    $before = audit($c);
    try {
        $c[][] = 2;
        Problems::unlessSame([2], $c->values()->last(), 'the new element');
    } catch (Error | OutOfBoundsException $error) {
        Problems::ifPanic($error);
        Problems::unlessSame($before, audit($c), 'contents');
    }
});

done();
?>
--EXPECT--
ok
