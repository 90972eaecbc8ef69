<?php

/** Runs the expressions in the Laravel page's tables, on Laravel's collections and on ours. */

declare(strict_types=1);

use Illuminate\Support\Collection;
use Illuminate\Support\LazyCollection;

const IMPORTS = [
    'laravel' => 'use Illuminate\Support\{Arr, Collection, LazyCollection};',
    'ds' => 'use Ds\{Arr, Lazy, LazyMap, Map, Vector}; use function Ds\field;',
];

/** A call of each method that the page says keeps its name. The same text runs on both sides. */
const SAME_NAME = [
    '$list->chunk(3)',
    '$list->take(2)->combine($values)',
    '$list->count()',
    '$tree->dot()',
    '$list->filter($test)',
    '$map->flip()',
    '$list->isEmpty()',
    '$list->isNotEmpty()',
    '$map->keys()',
    '$list->lazy()',
    '$rows->pluck("city")->mapInto($class)',
    '$rows->mapWithKeys(fn ($row) => [$row["city"] => $row["age"]])',
    '$map->merge($other)',
    '$list->nth(3, 1)',
    '$list->pipe($change)',
    '$rows->pluck("home.floor", "file")',
    '$list->pop()',
    '$list::range(2, 5)',
    '$list->reduce(fn ($carry, $n) => "$carry$n", ">")',
    '$list->reject($test)',
    '$lazy->remember()',
    '$list->shift()',
    '$list->slice(-4, 2)',
    '$list->sliding(3, 2)',
    '$list->splice(1, 2, $values)',
    '$list->take(-2)',
    '$list->takeWhile(fn ($n) => $n < 5)',
    '$list->tap(fn ($list) => $visit($list->count()))',
    '$map->undot()',
    '$map->values()',
    '$list->when(true, $change)',
    '$list->take(0)->whenEmpty(fn () => "none")',
    '$rows->where("home.floor", ">=", 2)',
    '$rows->whereIn("age", $values)',
];

/** Laravel 13's results, as JSON, for the methods that an older Laravel lacks. */
const FROM_LARAVEL_13 = [
    'Collection::fromJson($json)' => '{"a":[1,2]}',
    '$list->ensure(\'int\')' => '[3,1,4,1,5,9,2]',
    '$list->hasSole($test)' => 'false',
    '$list->hasMany($test)' => 'true',
    '$rows->value(\'city\')' => '"Oslo"',
    '$list->after($value)' => '1',
    '$list->percentage($test)' => '71.43',
    '$rows->select([\'age\', \'city\'])'
        => '[{"age":36,"city":"Oslo"},{"age":9,"city":"Lima"},{"age":41,"city":"Oslo"}]',
    '$rows->collapseWithKeys()' => '{"age":41,"city":"Oslo","score":7,"file":"v1","home":{"floor":3},"pet":"none"}',
    '$list->multiply(2)' => '[3,1,4,1,5,9,2,3,1,4,1,5,9,2]',
    '$map->toPrettyJson()' => '"{\n    \"b\": 2,\n    \"a\": 4,\n    \"C.d\": 1\n}"',
    '$tree->dot()' => '{"a.b":1,"list.0.id":5,"list.1.id":6}',
];

final class Box
{
    public function __construct(public readonly mixed $contents)
    {
    }
}

/** @return list<list<array{string, string}>> for each row, Laravel's expressions and ours in pairs */
function table_rows(string $page): array
{
    preg_match_all('/^\| Laravel \| Ours .*\n.*\n((?:\|.*\n)+)/m', $page, $tables);
    return array_map(function (string $row): array {
        [, $theirs, $ours] = array_map(code_spans(...), explode('|', $row));
        return count($theirs) === count($ours) && $ours !== []
            ? array_map(null, $theirs, $ours)
            : throw new LogicException("The cells do not pair up: $row");
    }, explode("\n", trim(implode($tables[1]))));
}

/** @return list<string> */
function code_spans(string $markdown): array
{
    preg_match_all('/`([^`]+)`/', $markdown, $spans);
    return $spans[1];
}

/** @return array<string, mixed> the variables that the expressions use */
function variables(string $side): array
{
    [$list, $map, $lazy] = $side === 'ds'
        ? [Ds\Vector::class, Ds\Map::class, Ds\Lazy::class]
        : [Collection::class, Collection::class, LazyCollection::class];
    $array = ['a' => ['b' => 1], 'list' => [['id' => 5], ['id' => 6]]];
    $visited = new ArrayObject();
    $row = fn (mixed ...$values): array => array_combine(['age', 'city', 'score', 'file', 'home', 'pet'], $values);
    return [
        'list' => new $list([3, 1, 4, 1, 5, 9, 2]),
        'rows' => new $list([
            $row(36, 'Oslo', 4, 'v10', ['floor' => 1], new Box('cat')),
            $row(9, 'Lima', null, 'v2', ['floor' => 2], null),
            $row(41, 'Oslo', 7, 'v1', ['floor' => 3], 'none'),
        ]),
        'map' => new $map(['b' => 2, 'a' => 4, 'C.d' => 1]),
        'other' => new $map(['a' => 7, 'z' => 8]),
        'tree' => new $map($array),
        'lazy' => new $lazy([2, 7, 1]),
        'array' => $array,
        'json' => '{"a": [1, 2]}',
        'key' => 'new',
        'keys' => ['a', 'z'],
        'value' => 4,
        'values' => [1, 9],
        'class' => Box::class,
        'f' => fn (int $n): int => $n * 7 % 5,
        'test' => fn (int $n): bool => $n % 2 === 1,
        'change' => fn (object $list): object => $list->slice(1),
        'visited' => $visited,
        'visit' => fn (int $n): bool => ($visited[] = $n) < 5,
    ];
}

/** Collections as arrays. Positions are renumbered, and a whole float is an int, as the page says. */
function plain(mixed $value): mixed
{
    if ($value instanceof Box) {
        return ['box' => plain($value->contents)];
    }
    if (!is_iterable($value)) {
        return is_float($value) && $value === floor($value) ? (int) $value : $value;
    }
    $entries = array_map(plain(...), iterator_to_array($value));
    return array_filter(array_keys($entries), is_string(...)) ? $entries : array_values($entries);
}

/** @return array{result: mixed, state: mixed} the expression's value, and the variables after it */
function outcome(string $side, string $expression): array
{
    extract(variables($side));
    $result = plain(eval(IMPORTS[$side] . "return $expression;"));
    return ['result' => $result, 'state' => plain([$list, $rows, $map, $other, $array, $visited])];
}

function laravel_has(string $expression): bool
{
    preg_match('/(\w+)\(/', $expression, $call);
    return !isset(FROM_LARAVEL_13[$expression]) || method_exists(Collection::class, $call[1]);
}

/** What is wrong with translating `$theirs` as `$ours`, if anything. */
function disagreement(string $theirs, string $ours): ?string
{
    $untouched = outcome('ds', 'null')['state'];
    $actual = outcome('ds', $ours);
    $expected = laravel_has($theirs)
        ? outcome('laravel', $theirs)
        : ['result' => json_decode(FROM_LARAVEL_13[$theirs], true), 'state' => $untouched];

    $comparable = match (true) {
        str_contains($theirs, 'shuffle(')
            => fn (array $outcome): array => collect($outcome['result'])->sort()->values()->all(),
        str_contains($theirs, 'random(') => fn (array $outcome): int => count($outcome['result']),
        // These are called for their effect, and return different things.
        preg_match('/\b(each|forget|transform|data_set)\(/', $theirs) === 1
            => fn (array $outcome): array => $outcome['state'],
        default => fn (array $outcome): array => $outcome,
    };
    return $comparable($expected) === $comparable($actual)
        ? null
        : "$theirs gives " . json_encode($expected) . "\n$ours gives " . json_encode($actual);
}
