--TEST--
Under strict_types, nothing is coerced
--FILE--
<?php
declare(strict_types=1);

require __DIR__ . '/../support/contract.inc';

contract('refuses all but ints', COLLECTIONS, function (string $class) {
    foreach (['string' => '1', 'float' => 1.0, 'null' => null] as $type => $bad) {
        $message = "*allocate(): Argument #1 (\$capacity) must be of type int, $type given";
        throws(TypeError::class, $message, fn () => (new $class())->allocate($bad));
    }
});

contract('refuses in each method', SEQUENCES, function (string $class) {
    $c = new $class([1, 2]);
    foreach (['get' => [], 'remove' => [], 'rotate' => [], 'slice' => [], 'set' => [5], 'insert' => [5]] as $method => $rest) {
        throws(TypeError::class, "*$method(): Argument #1 (*) must be of type int, string given", fn () => $c->$method('1', ...$rest));
    }
    throws(TypeError::class, '*join(): Argument #1 ($glue) must be of type string, int given', fn () => $c->join(1));
    holds([1, 2], $c);
});

contract('callbacks still coerce, as under array_map()', SEQUENCES, function (string $class) {
    holds(['1'], (new $class([1]))->map(fn (string $text) => $text));
});

finish();
?>
--EXPECT--
ok
