--TEST--
Random fields, paths and type names are read as their definitions say, or refused with a ValueError
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

require __DIR__ . '/../support/environment.inc';

/** DS_SEED in the environment asks for other texts. */
function texts(array $pieces): Generator {
    mt_srand((int) getenv('DS_SEED'));
    for ($left = scaled(20_000); $left > 0; $left--) {
        $piece = fn () => mt_rand(0, 19) ? $pieces[array_rand($pieces)] : chr(mt_rand(0, 255));
        yield implode(array_map($piece, array_fill(0, mt_rand(0, 6), null)));
    }
}

function nested(array $steps, mixed $leaf): array {
    return array_reduce(array_reverse($steps), fn ($inner, $step) => [$step => $inner], $leaf);
}

const STEPS = ['a', 'b', '.', '.', '*', '0', '1', '-', '-0', '9223372036854775808', '[]', "\0", 'é', ' '];

contract('fields', [Ds\Field::class], function () {
    foreach (texts(STEPS) as $text) {
        $steps = explode('.', $text);
        if (in_array('', $steps, true)) {
            throws(ValueError::class, 'Ds\field(): Argument #1 ($path) *', fn () => Ds\field($text));
            continue;
        }
        $row = nested($steps, 7);
        $expected = in_array('*', $steps, true) ? [7] : 7;
        same([$text, $expected, $expected], [$text, Ds\field($text)($row), Ds\field($steps)($row)]);
        same([$text, null], [$text, Ds\field($text)(7)]);
        $rows = new Ds\Vector([$row, nested($steps, 8)]);
        same([$text, $rows[1]], [$text, $rows->orderedBy("-$text")->first()]);
    }
});

contract('paths', [Ds\Arr::class], function () {
    foreach (texts(STEPS) as $text) {
        $separator = ['.', '.', '..', '0', "\0", 'é'][mt_rand(0, 5)];
        $steps = explode($separator, $text);
        $data = nested($steps, 7);
        same([$text, true, 7], [$text, Ds\Arr::has($data, $text, $separator), Ds\Arr::get($data, $text, null, $separator)]);
        same([$text, 7], [$text, Ds\Arr::remove($data, $text, null, $separator)]);
        same([$text, false], [$text, Ds\Arr::has($data, $text, $separator)]);
        $written = [];
        Ds\Arr::set($written, $text, 7, $separator);
        same([$text, nested(end($steps) === '[]' ? [...array_slice($steps, 0, -1), 0] : $steps, 7)], [$text, $written]);
    }
});

contract('type names', [Ds\Vector::class], function (string $class) {
    $pieces = ['int', 'STRING', 'null', 'mixed', 'non-null', 'Countable', 'Ds\Map', 'Suit', '|', '|', '&', '?', '(', ')', '\\', ' '];
    $samples = [1, 'x', null, 1.5, [], new Ds\Map(), Suit::Hearts];
    $valid = 0;
    foreach (texts($pieces) as $text) {
        $error = thrown_by(fn () => $class::of($text));
        if ($error !== null) {
            same([$text, ValueError::class], [$text, $error::class]);
            continue;
        }
        $valid++;
        // The name that it reports must mean the same type.
        [$first, $second] = [$class::of($text), $class::of($class::of($text)->valueType())];
        same([$text, $first->valueType()], [$text, $second->valueType()]);
        same([$text, read($first->tryAdd($samples))], [$text, read($second->tryAdd($samples))]);
    }
    same(true, $valid > 0);
});

finish();
?>
--EXPECT--
ok
