--TEST--
Fields give the same results and make the same calls, evaluated natively or not
--FILE--
<?php
require __DIR__ . '/rows.inc';

use function Ds\field;

/** Rows are shown by their position, so that looking at a result asks them nothing. */
function observed(string $setting, Closure $verb, object $c, array $rows): array {
    ini_set('ds.native_callbacks', $setting);
    $show = function (mixed $value) use (&$show, $rows) {
        return match (true) {
            is_object($value) && in_array($value, $rows, true) => array_search($value, $rows, true),
            $value instanceof Ds\Pair => $show($value->toArray()),
            $value instanceof Traversable => $show(entries($value)),
            default => is_array($value) ? array_map($show, $value) : $value,
        };
    };
    Asked::take();
    return [$show($verb($c)), Asked::take()];
}

const CLASSES = [Ds\Vector::class, Ds\ImmutableVector::class, Ds\Map::class, Ds\Lazy::class, Ds\LazyMap::class];

$verbs = [
    fn ($c) => $c->pluck('n', 'id'),
    fn ($c) => $c->pluck('n.n'),
    fn ($c) => $c->where('n', 3),
    fn ($c) => $c->where('n', '!=', '3'),
    fn ($c) => $c->where('n', '<=', 2.5),
    fn ($c) => $c->where('n', '>=', null),
    fn ($c) => $c->where('n', '>', 1)->take(35),
    fn ($c) => $c->whereIn('n', [1, 2.0, null]),
    fn ($c) => $c->orderedBy('id', '-n'),
    fn ($c) => $c->groupBy(field('n')),
    fn ($c) => $c->filter(field('n'))->map(field('n')),
    fn ($c) => $c->sumBy(field('n')),
    fn ($c) => $c->top(7, field('n')),
    fn ($c) => $c->duplicates(field('n')),
    fn ($c) => $c->firstWhere(field('n')),
    fn ($c) => $c->joinOn([['n' => 1], []], field('n'), field('n')),
];

contract('rows of one kind, and of all', [...array_keys(row_makers()), 'mixed'], function (string $kind) use ($verbs) {
    mt_srand(crc32($kind));
    $any = fn (array $choices) => $choices[array_rand($choices)];
    foreach (CLASSES as $class) {
        $pool = $any([[1, 2, 3, 4], [0.5, 2.0, 3.0], ['1', '3', '7'], [1, 2.0, 3, '3', null]]);
        $values = array_map(fn () => $any($pool), range(1, mt_rand(70, max(70, scaled(600)))));
        $rows = array_map(fn ($value) => (row_makers()[$kind] ?? $any(row_makers()))($value), $values);
        $c = new $class($rows);
        foreach (['1', '0'] as $setting) {
            same([$class, entries($values)], [$class, observed($setting, fn ($c) => $c->pluck('n'), $c, $rows)[0]]);
        }
        foreach ($verbs as $number => $verb) {
            same([$class, $number, true], [$class, $number, observed('1', $verb, $c, $rows) === observed('0', $verb, $c, $rows)]);
        }
    }
});

contract('sees what a getter changes in later rows', CLASSES, function (string $class) {
    foreach (['1', '0'] as $setting) {
        ini_set('ds.native_callbacks', $setting);
        $rows = array_map(fn () => new Plain(1), range(0, 99));
        $rows[50] = new class ($rows[51]) {
            public function __construct(private Plain $next) {}
            public function getN() { return ++$this->next->n; }
        };
        same(102, (new $class($rows))->pluck('n')->sum());
    }
});

finish();
?>
--EXPECT--
ok
