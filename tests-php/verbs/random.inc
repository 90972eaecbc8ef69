<?php

/** Seeded contents and arguments for the verbs that model.inc defines. */

declare(strict_types=1);

require __DIR__ . '/model.inc';
require __DIR__ . '/../support/environment.inc';

/** @param non-empty-list<mixed> $choices */
function pick(array $choices): mixed
{
    return $choices[mt_rand(0, count($choices) - 1)];
}

/** @return array<string, list<mixed>> few values of each kind, so that they repeat */
function pools(): array
{
    static $pools;
    return $pools ??= [
        'ints' => range(-3, 12),
        'floats' => [-2.5, 0.0, 0.25, 1.0, 3.5, 1e9],
        'numbers' => [0, 1, 2.5, 7, -0.5],
        'strings' => ['', 'a', 'B', 'b', 'ab', 'pear'],
        'lookalikes' => [
            1, '1', 1.0, true, null, '', 0, [1], Suit::Hearts, new stdClass(), new Id(1), new Id(1), new Id(3),
        ],
        'rows' => [7, [], [1, [2, [3]]], ['a' => 1, 'b' => '1'], ['a' => null], ['b' => 1, 'a' => [5]], ['b' => 2]],
        'records' => [
            ['n' => 1, 's' => 'a'], ['n' => 1.0, 's' => 'b'], ['n' => 2.5, 's' => 'a'], ['n' => -3, 's' => 'c'],
            ['n' => 7], ['n' => null, 's' => 'b'], ['n' => 2.5, 's' => 'b', 'a' => 1], [],
        ],
    ];
}

/**
 * @param list<mixed> $pool
 * @return list<mixed>
 */
function draw(array $pool, ?int $count = null): array
{
    return array_map(fn (): mixed => pick($pool), array_fill(0, $count ?? pick([0, 1, 2, 3, 5, 9, 20]), null));
}

/**
 * @param list<mixed> $values
 * @return array<mixed> under distinct keys, ints and strings by turns, in no order
 */
function with_keys(array $values): array
{
    $keys = array_map(fn (int $n): int|string => $n % 2 ? $n : "k$n", array_keys($values));
    shuffle($keys);
    return array_combine($keys, $values);
}

/**
 * A callback whose result depends only on its arguments, which it adds to $log.
 *
 * @param list<mixed> $results
 * @param list<list<mixed>> $log
 */
function recording(array $results, int $salt, array &$log): Closure
{
    return function (mixed ...$arguments) use ($results, $salt, &$log): mixed {
        $log[] = $arguments;
        return $results[crc32($salt . serialize(shape($arguments))) % count($results)];
    };
}

/**
 * Arguments that suit a verb, or null if values from that pool do not. One seed gives one list.
 *
 * @param list<list<mixed>> $log receives the arguments of each callback call
 * @return ?list<mixed>
 */
function arguments_for(string $verb, string $class, string $kind, int $count, int $seed, array &$log): ?array
{
    mt_srand($seed);
    $pool = pools()[$kind];
    $test = recording(pick([[true, false], [1, 'x', [0], 0], [null, '', '0', 0.5]]), $seed, $log);
    $identity = recording(pools()['lookalikes'], $seed, $log);
    $rank = recording(pools()[pick(['ints', 'floats', 'numbers', 'strings'])], $seed, $log);
    $isScalar = !in_array($kind, ['lookalikes', 'rows', 'records']);
    $isNumeric = $isScalar && $kind !== 'strings';
    $number = recording(pools()[pick(['ints', 'floats', 'numbers'])], $seed, $log);
    $sought = [1, 1.0, '1', 2.5, 0, null];
    // A join may ask the two sides in either order.
    $unlogged = [];
    $joinKey = recording([null, 1, '1', new Id(1), new Id(1)], $seed, $unlogged);
    $offset = mt_rand(-$count - 2, $count + 2);
    $other = draw($pool, pick([$count, null]));
    return match ($verb) {
        'isNotEmpty', 'flip', 'indexed' => [],
        'any', 'all' => pick([[], [null], [$test]]),
        'firstWhere', 'lastWhere' => pick([[$test], [$test, 'none']]),
        'indexOf', 'lastIndexOf', 'keyOf', 'lastKeyOf' => pick([[pick($pool)], [pick($pool), $offset]]),
        'indexWhere', 'lastIndexWhere', 'keyWhere', 'lastKeyWhere' => pick([[$test], [$test, $offset]]),
        'min', 'max' => $isScalar ? pick([[], [$rank]]) : [$rank],
        'average', 'median' => $isNumeric ? [] : null,
        // Eighths, so that interpolation is exact.
        'percentile' => $isNumeric ? [12.5 * mt_rand(0, 8)] : null,
        'join' => $isScalar ? pick([[], [', ']]) : null,
        'partition', 'reject', 'takeWhile', 'dropWhile', 'chunkWhile' => [$test],
        'take', 'drop' => [$offset],
        'nth' => pick([[mt_rand(1, 4)], [mt_rand(1, 4), abs($offset)]]),
        'unique', 'duplicates', 'countBy' => pick([[], [$identity]]),
        'only', 'except' => pick([[$other], [$other, $identity]]),
        'onlyKeys', 'exceptKeys' => [array_keys(with_keys($other)), pick([null, $identity])],
        'sortedBy' => [$isScalar ? pick([null, $rank]) : $rank, pick([true, false])],
        'ksortedBy' => [pick([null, $rank]), pick([true, false])],
        'shuffled' => [new Random\Randomizer(new Random\Engine\Mt19937($seed))],
        'chunk' => [mt_rand(1, $count + 2)],
        'groupBy', 'keyBy', 'mapValues' => [$identity],
        'flatMap', 'mapWithKeys' => [recording([[], [1], ['b' => 4], ['a' => 2, 'b' => [3]]], $seed, $log)],
        'flatten' => pick([[], [0], [2], [PHP_INT_MAX]]),
        'column' => pick([['a'], [1], ['a', 'b'], [1, 0]]),
        'zip' => [$other],
        'combine' => [is_keyed($class) ? with_keys($other) : $other],
        'mapInto' => [Box::class],
        'sumBy', 'averageBy' => [$number],
        'top', 'bottom' => [mt_rand(1, $count + 2), $isScalar ? pick([null, $rank]) : $rank],
        'firstOr', 'lastOr' => pick([[], ['none']]),
        'sliding' => pick([[mt_rand(1, 4)], [mt_rand(1, 4), mt_rand(1, 5)]]),
        'scan' => pick([[$rank], [$rank, 'start']]),
        'joinOn' => pick([[$other, $joinKey, $joinKey], [$other, $joinKey, $joinKey, true]]),
        'pluck' => pick([['a'], ['1'], ['n', 's'], ['s', 'n']]),
        'where' => ['n', ...pick([[], ['='], ['!='], ['<'], ['<='], ['>'], ['>=']]), pick($sought)],
        'whereIn' => ['n', draw($sought, mt_rand(0, 3))],
        'orderedBy' => pick([['s'], ['-s'], ['s', '-a'], ['-a', 's']]),
    };
}

/** The shape of the result, or the class of the exception. */
function outcome(Closure $action): mixed
{
    try {
        return shape($action());
    } catch (UnderflowException | LengthException $error) {
        return $error::class;
    }
}
