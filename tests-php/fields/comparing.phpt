--TEST--
How where(), whereIn() and orderedBy() compare
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

/** The positions of the values that a verb keeps. */
function kept(string $class, array $values, string $verb, mixed ...$arguments): array {
    $rows = array_map(fn ($value, $at) => ['at' => $at, 'n' => $value], $values, array_keys($values));
    return read(receiver($class, $rows)->$verb(...$arguments)->pluck('at'));
}

contract('matches by key equality, but numbers and dates by value', ANY_VALUES, function (string $class) {
    $values = [
        1, 1.0, '1', true, null, 0, -0.0, '', new Id(1), Suit::Hearts, [1], 2 ** 53 + 1, 2.0 ** 53, '1.0',
        new DateTimeImmutable('2020-01-01 12:00 UTC'), new DateTime('2020-01-01 13:00 +01:00'), new DateTime('2021-01-01'),
    ];
    $cases = [
        [1, [0, 1]], [1.0, [0, 1]], ['1', [2]], [true, [3]], [null, [4]], [0.0, [5, 6]], [new Id(1), [8]],
        [Suit::Hearts, [9]], [[1], [10]], [2 ** 53 + 1, [11]], [2 ** 53, [12]], ['=', []],
        [new DateTime('2020-01-01 12:00 UTC'), [14, 15]],
    ];
    foreach ($cases as [$sought, $expected]) {
        same($expected, kept($class, $values, 'where', 'n', $sought));
        same($expected, kept($class, $values, 'where', 'n', '=', $sought));
        same($expected, kept($class, $values, 'whereIn', 'n', [$sought, 'other']));
        same(array_keys(array_diff_key($values, array_flip($expected))), kept($class, $values, 'where', 'n', '!=', $sought));
    }
});

contract('orders neither null nor NAN', ANY_VALUES, function (string $class) {
    $where = fn (mixed $sought) => array_map(
        fn (string $operator) => kept($class, [-1, 0, 1, null, NAN], 'where', 'n', $operator, $sought),
        ['<', '<=', '=', '>=', '>'],
    );
    same([[0], [0, 1], [1], [1, 2], [2]], $where(0));
    same([[], [3], [3], [3], []], $where(null));
    same([[], [], [], [], []], $where(NAN));
    same([], kept($class, [NAN], 'whereIn', 'n', [NAN]));
});

contract('orders the rest as sortedBy() does', ANY_VALUES, function (string $class) {
    same([1], kept($class, ['9', '10'], 'where', 'n', '>', 9));
    same([0], kept($class, ['apple', 'pear'], 'where', 'n', '<', 'fig'));
    same([1], kept($class, [Suit::Hearts, Suit::Spades], 'where', 'n', '>', Suit::Hearts));
    $dates = [new DateTime('2021-01-01'), new DateTimeImmutable('2020-01-01')];
    same([[0], [1, 0]], [kept($class, $dates, 'where', 'n', '>', $dates[1]), kept($class, $dates, 'orderedBy', 'n')]);
    same([1, 0, 2], kept($class, [Suit::Hearts, Suit::Spades, Suit::Hearts], 'orderedBy', '-n'));
    same([1, 2, 0], kept($class, [2, 1, 1.0], 'orderedBy', 'n'));
    same([2, 1, 0], kept($class, [2, 1, 1.0], 'orderedBy', 'n', '-at'));
});

contract('takes the value by name', ANY_VALUES, function (string $class) {
    same([1], kept($class, [1, 2], 'where', field: 'n', value: 2));
});

finish();
?>
--EXPECT--
ok
