--TEST--
Keys and members match by ===
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

require __DIR__ . '/../support/keys.inc';

enum Suit
{
    case Hearts;
    case Spades;
}

contract('keeps apart what === does', TABLES, function (string $class) {
    $keys = [
        1, '1', 1.0, true, 0, '', false, null, 0.0, '0', '01', 'a', 'A', "a\0", 1 << 32, PHP_INT_MIN, INF,
        [], [1], ['1'], [1.0], [1, 2], [1 => 2, 0 => 1], [[1]], new stdClass(), new stdClass(), Suit::Hearts,
        Suit::Spades, STDIN, STDERR, new Ds\Pair(1, 2), new Ds\Pair(1, 2), new Ds\Vector(), new Ds\Vector(),
    ];
    same($keys, keys_of(keyed($class, [...$keys, ...$keys])));
    foreach ($keys as $key) {
        same(array_map(fn ($other) => $other === $key, $keys), array_map(fn ($other) => has(keyed($class, [$key]), $other), $keys));
    }
});

contract('consecutive ints do not answer for other types', TABLES, function (string $class) {
    $table = keyed($class, range(0, 20));
    same([true, false, false, false, false, false], array_map(fn ($key) => has($table, $key), [1, '1', 1.0, true, null, (1 << 32) + 1]));
});

contract('zeros are one key, and NAN is never found', TABLES, function (string $class) {
    same([-0.0], keys_of(keyed($class, [-0.0, 0.0])));
    same([NAN, NAN], keys_of($table = keyed($class, [NAN, NAN])));
    same(false, has($table, NAN));
});

contract('arrays match by === alone', TABLES, function (string $class) {
    same([[0.0]], keys_of(keyed($class, [[0.0], [-0.0]])));
    [$object, $closure, $number] = [new stdClass(), fn () => 1, 1];
    $table = keyed($class, [[$object], [$closure], [&$number], ['a' => 1, 'b' => 2]]);
    $object->changed = true;
    same([true, true, true], [has($table, [$object]), has($table, [$closure]), has($table, [1])]);
    same([false, false], [has($table, [clone $object]), has($table, ['b' => 2, 'a' => 1])]);
});

finish();
?>
--EXPECT--
ok
