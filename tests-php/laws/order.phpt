--TEST--
The default order of the sorted classes is total, and sorting by an enum keeps its cases together
--FILE--
<?php
use Ds\{ImmutableVector, SortedMap, SortedSet};

require __DIR__ . '/laws.inc';

const SORTED = [SortedSet::class, SortedMap::class];

function sorted_of(string $class, array $keys): SortedSet|SortedMap
{
    return $class === SortedSet::class ? new SortedSet($keys) : keyed($class, $keys);
}

function members(SortedSet|SortedMap $c): array
{
    return $c instanceof SortedSet ? values_of($c) : keys_of($c);
}

/** The order of two keys, as a collection of one of them sees it. */
function compared(string $class, mixed $a, mixed $b): int
{
    return sorted_of($class, [$b])->rank($a) - sorted_of($class, [$a])->rank($b);
}

/** Makes keys of one kind, which can all be ordered together. */
function orderable(Awkward $any): Closure
{
    $near = $any->pick([
        [1, 1.0, '1', '01', '1.0', '1e0', ' 1', true],
        [0, 0.0, -0.0, '0', '-0', '0e12', '0e13', '', null, false],
        [2 ** 53, 2 ** 53 + 1, 2.0 ** 53, '9007199254740993', '9007199254740992.0', '9007199254740993.0'],
        [PHP_INT_MAX, 2.0 ** 63, '9223372036854775807', '9223372036854775808', '9223372036854775809'],
        [INF, 'INF', '1e999', '2e999', 1e308, 4.5, '4.5', '4.50'],
    ]);
    $scalar = $any->pick([$any->scalar(...), $any->string(...), $any->hexId(...), fn () => $any->pick($near)]);
    return $any->pick([
        $scalar,
        $scalar,
        $scalar,
        fn () => $any->several($scalar, 0, 2),
        fn () => ['suit' => Suit::Clubs, 'id' => [$scalar()]],
        fn () => new ImmutableVector($any->several($scalar, 1, 2)),
        fn () => $any->pick([null, true, $any->date(), $any->date()]),
        fn () => $any->pick([$scalar(), [$scalar()], [[$scalar()], $scalar()]]),
    ]);
}

law('the order is transitive', SORTED, function (string $class, Awkward $any) {
    $keys = $any->several(orderable($any), 7, 7);
    $order = array_map(fn ($a) => array_map(fn ($b) => compared($class, $a, $b), $keys), $keys);
    // In a total order, how many keys lie below each of two decides between them.
    $below = array_map(fn (array $row): int => count(array_keys($row, 1)), $order);
    check($order === array_map(fn ($a) => array_map(fn ($b) => $a <=> $b, $below), $below), 'a total order', $keys);
});

law('every key is found, in any order of insertion', SORTED, function (string $class, Awkward $any) {
    $keys = $any->several(orderable($any), 2, $any->pick([6, 100]));
    $atOnce = sorted_of($class, $keys);
    $oneByOne = new $class();
    foreach ($any->shuffled($keys) as $key) {
        $class === SortedSet::class ? $oneByOne->add($key) : $oneByOne->put($key, 0);
    }
    $has = $class === SortedSet::class ? 'contains' : 'hasKey';
    $lost = array_filter($keys, fn ($key) => !$atOnce->$has($key) || !$oneByOne->$has($key));
    check($lost === [], 'nothing lost', $lost);
    $ranks = fn ($c): array => [count($c), array_map($c->rank(...), $keys)];
    check($ranks($atOnce) === $ranks($oneByOne), 'the same ranks', members($atOnce), members($oneByOne));
    same(range(0, count($atOnce) - 1), array_map($atOnce->rank(...), members($atOnce)));
});

law('two different strings are two keys', SORTED, function (string $class, Awkward $any) {
    $strings = $any->several($any->string(...), 2, 60);
    same(count(distinct($strings)), count(sorted_of($class, $strings)));
    same(count(distinct($strings)), count(sorted_of($class, array_map(fn ($string) => [1, $string], $strings))));
});

law('null and bools come first, then numbers, then words', SORTED, function (string $class, Awkward $any) {
    $keys = members(sorted_of($class, $any->shuffled([null, false, true, ...$any->several($any->scalar(...), 0, 20)])));
    same([null, false, true], array_splice($keys, 0, 3));
    $words = array_filter($keys, fn ($key) => !is_numeric($key));
    sort($words, SORT_STRING);
    same([...array_filter($keys, is_numeric(...)), ...$words], $keys);
    $numbers = $ascending = array_map(floatval(...), array_filter($keys, is_numeric(...)));
    sort($ascending);
    check($numbers == $ascending, 'ascending numbers', $keys);
});

law('keys of unrelated kinds are refused, and nothing is lost', SORTED, function (string $class, Awkward $any) {
    $kinds = $any->shuffled([
        $any->pick([$any->arrayKey(...), fn () => [$any->scalar()]]),
        $any->date(...),
        fn () => Suit::Clubs,
        fn () => Suit::Hearts,
        fn () => Level::Low,
    ]);
    if ($any->between(0, 3) === 0) {
        $kinds = $any->shuffled([fn () => [$any->scalar()], fn () => ['id' => $any->scalar()]]);
    }
    $c = sorted_of($class, $any->several($kinds[0]));
    $before = shape($c);
    $stranger = $kinds[1]();
    $error = thrown_by(fn () => $class === SortedSet::class ? $c->add($stranger) : $c->put($stranger, 0));
    check($error instanceof ValueError, 'a ValueError', $stranger, $c);
    same($before, shape($c));
});

law('an enum sorts as declared, and stably', [...LISTS, ...SETS, ...KEYED], function (string $class, Awkward $any) {
    $cases = $any->pick([Suit::class, Status::class, Level::class])::cases();
    $caseOf = $any->several(fn () => $any->pick($cases), 2, 30);
    $descending = $any->pick([false, true]);
    $by = $any->pick([fn (int $id) => $caseOf[$id], fn (int $id) => ['same', $caseOf[$id]]]);
    $groups = array_map(fn ($case) => array_keys($caseOf, $case, true), $descending ? array_reverse($cases) : $cases);
    $c = new $class(array_keys($caseOf));
    same(array_merge(...$groups), values_of($c->sortedBy(on_value($by), $descending)));
    if (in_array($class, KEYED)) {
        same(array_merge(...$groups), keys_of($c->ksortedBy($by, $descending)));
    }
});

law('flags order a list of one field as they order the field', LISTS, function (string $class, Awkward $any) {
    $c = new $class($any->several($any->string(...), 2, 20));
    $flags = $any->pick([SORT_STRING, SORT_NATURAL, SORT_NUMERIC, SORT_STRING | SORT_FLAG_CASE]);
    same(values_of($c->sortedBy(flags: $flags)), values_of($c->sortedBy(fn ($value) => [$value], flags: $flags)));
});

finish();
?>
--EXPECT--
ok
