--TEST--
Reading with [], isset(), empty(), ?? and list()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('reads', ORDERED, function (string $class) {
    $c = new $class(['a', null, 'c']);
    same(['a', null, 'c'], [$c[0], $c[1], $c[2]]);
    [$first, , $third] = $c;
    [2 => $keyed] = $c;
    same(['a', 'c', 'c'], [$first, $third, $keyed]);
    $index = 2;
    $alias = &$index;
    same('c', $c[$index]);
});

contract('null and absent offsets are unset', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class(['a', null, 0, ['k' => 1]]);
    $offsets = [0, 1, 2, 4, -1, '0', 0.0, false, null, [], 1 << 32];
    foreach ($offsets as $position => $offset) {
        $expected = [0 => 'a', 2 => 0][$position] ?? null;
        same([isset($expected), empty($expected), $expected ?? 'default'], [isset($c[$offset]), empty($c[$offset]), $c[$offset] ?? 'default']);
    }
    same([true, false, false, 'default'], [isset($c[3]['k']), isset($c[3]['x']), isset($c[9]['k']), $c[9]['k'] ?? 'default']);
    same(true, $c instanceof Ds\Map ? $c->hasValue('a') : $c->contains('a'));
});

contract('takes only ints', [...SEQUENCES, Ds\Set::class], function (string $class) {
    $c = new $class([1, 2]);
    foreach (['string' => '0', 'float' => 0.0, 'bool' => true, 'null' => null, 'array' => [], 'object' => $c] as $type => $offset) {
        throws(TypeError::class, "Index must be of type integer, $type given", fn () => $c[$offset]);
    }
});

contract('takes any key', [Ds\Map::class], function () {
    $map = new Ds\Map();
    $keys = [1, '1', 1.5, true, null, [1], $map];
    foreach ($keys as $position => $key) {
        $map[$key] = $position;
    }
    same(array_keys($keys), array_map(fn ($key) => $map[$key], $keys));
    throws(OutOfBoundsException::class, 'Key not found', fn () => $map['absent']);
});

contract('?? reads by position, errors included', [Ds\Set::class], function () {
    $set = new Ds\Set(['a', null]);
    same(['a', 'default'], [$set[0] ?? 'default', $set[1] ?? 'default']);
    throws(OutOfRangeException::class, 'Index out of range: 2, expected 0 <= x <= 1', fn () => $set[2] ?? 'default');
});

finish();
?>
--EXPECT--
ok
