--TEST--
Each operator and function gives what PHP gives on pairs of awkward operands
--SKIPIF--
<?php require __DIR__ . '/engines.inc'; skip_under_observer(); ?>
--INI--
memory_limit=1G
--FILE--
<?php
// It takes a sample of the pairs. DS_TEST_ONE_IN=1 takes them all.
require __DIR__ . '/generator/search.inc';
require_once __DIR__ . '/../support/environment.inc';

/** Where the operands come from. The evaluator has other code for a column, a captured value and a literal. */
const LAYOUTS = [['$x', '$y'], ['$y', '$x'], ['$x[0]', '$x[1]'], ['$x', '(Y)'], ['(Y)', '$x']];

/** Fills the first hole with one operand, and the others with the second. */
function applied(string $form, string $first, string $second): string
{
    return preg_replace_callback('/\{\w+\}/', function () use (&$first, $second): string {
        [$operand, $first] = [$first, $second];
        return $operand;
    }, $form);
}

/** @param Closure(mixed): Closure $make takes the captured operand */
function difference(Closure $make, Closure $entry, Closure $captured): ?string
{
    $entries = fn (): Ds\Vector => Ds\Vector::fill(66, $entry());
    [$called, $native] = Outcome::offAndOn(fn () => $entries()->map($make($captured())));
    if ($called->thrown !== null) {
        // The first entry is always a real call, so the evaluator has not seen this pair yet.
        $sparing = fn (Closure $callback): Closure => fn ($x) => $x === 'first' ? 0 : $callback($x);
        $spared = fn () => $entries()->prepend('first')->map($sparing($make($captured())));
        [$called, $native] = Outcome::offAndOn($spared);
    }
    return $native->differenceFrom($called);
}

$dice = new Dice((int) getenv('DS_SEED'));
$oneIn = ((int) getenv('DS_TEST_ONE_IN') ?: 150) * (under_valgrind() ? 300 : 1);
$sources = Inputs::allAwkward();
$values = array_combine($sources, array_map(fn (string $source) => eval("return fn () => $source;"), $sources));
$literals = preg_grep('/^(new |without|linked)/', $sources, PREG_GREP_INVERT);
$forms = array_merge(CHOICES, ...array_values(FORMS), ...array_values(RARE_FORMS));
array_push($forms, '{any}[{any}]', '{any}[{any}] ?? 1', '"$x$y"');
foreach (['int', 'float', 'string', 'bool', '?int', 'int|float', 'string|bool', 'iterable', 'Item'] as $type) {
    array_push($forms, "(): $type => {any}", "($type \$x) => \$x");
}

$compared = 0;
foreach ($forms as $form) {
    $isBinary = preg_match_all('/\{\w+\}|\$y/', $form) > 1 || str_contains($form, '$y');
    foreach ($isBinary ? LAYOUTS : [LAYOUTS[0], LAYOUTS[2]] as $layout) {
        foreach ($isBinary ? (in_array('(Y)', $layout) ? $literals : $sources) : ['0', '1'] as $y) {
            $xs = array_filter($sources, fn () => $dice->oneIn($isBinary ? $oneIn : intdiv($oneIn, 100) + 1));
            if ($xs === []) {
                continue;
            }
            $expression = applied($form, ...str_replace('Y', $y, $layout));
            $source = preg_match('/^\(\)|^\(\S+ \$x\)/', $expression)
                ? 'fn ' . preg_replace('/^\(\)/', '($x)', $expression)
                : "fn (\$x) => $expression";
            $mode = $dice->oneIn(2) ? 'declare(strict_types=1); ' : '';
            // The compiler refuses some literal operands outright, as in `7::class`.
            if (in_array('(Y)', $layout) && preg_match('/::|instanceof|^isset|^empty/', $form)) {
                continue;
            }
            $make = @eval("{$mode}return fn (\$y) => $source;");
            foreach ($xs as $x) {
                $entry = $layout[0] === '$x[0]' ? fn () => [$values[$x](), $values[$y]()] : $values[$x];
                $compared++;
                if (($difference = difference($make, $entry, $values[$y])) !== null) {
                    echo "$mode$source, with x = $x and y = $y: $difference\n";
                    continue 4;
                }
            }
        }
    }
}
echo $compared > 0 ? "done\n" : "nothing was compared\n";
?>
--EXPECT--
done
