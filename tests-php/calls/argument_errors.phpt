--TEST--
Wrong arguments give PHP's standard errors
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('counts arguments', SEQUENCES, function (string $class) {
    $c = new $class([1]);
    throws(ArgumentCountError::class, "$class::get() expects exactly 1 argument, 0 given", fn () => $c->get());
    throws(ArgumentCountError::class, "$class::set() expects exactly 2 arguments, 3 given", fn () => $c->set(0, 1, 2));
    throws(ArgumentCountError::class, "$class::insert() expects at least 1 argument, 0 given", fn () => $c->insert());
});

contract('counts optional arguments', ORDERED, function (string $class) {
    $c = new $class([1]);
    throws(ArgumentCountError::class, "$class::slice() expects at least 1 argument, 0 given", fn () => $c->slice());
    throws(ArgumentCountError::class, "$class::slice() expects at most 2 arguments, 3 given", fn () => $c->slice(0, 1, 2));
    throws(ArgumentCountError::class, "$class::sort() expects at most 1 argument, 2 given", fn () => $c->sort(null, 1));
    throws(ArgumentCountError::class, "$class::__construct() expects at most 1 argument, 2 given", fn () => new $class([], 1));
});

contract('takes none where it has no parameters', COLLECTIONS, function (string $class) {
    foreach (['capacity', 'clear', 'copy', 'count', 'isEmpty', 'toArray', 'jsonSerialize'] as $method) {
        throws(ArgumentCountError::class, "$class::$method() expects exactly 0 arguments, 1 given", fn () => (new $class())->$method(1));
    }
});

contract('checks callbacks', ORDERED, function (string $class) {
    $c = new $class();
    foreach (['map', 'reduce'] as $method) {
        $message = "$class::$method(): Argument #1 (\$callback) must be a valid callback, ";
        throws(TypeError::class, $message . 'no array or string given', fn () => $c->$method(null));
        throws(TypeError::class, $message . 'function "absent" not found or invalid function name', fn () => $c->$method('absent'));
    }
    $message = "$class::sort(): Argument #1 (\$comparator) must be a valid callback or null, no array or string given";
    throws(TypeError::class, $message, fn () => $c->sort(1));
});

contract('set algebra takes its own class', TABLES, function (string $class) {
    foreach (['diff', 'intersect', 'union', 'xor'] as $method) {
        $message = "$class::$method(): Argument #1 (*) must be of type $class, int given";
        throws(TypeError::class, $message, fn () => (new $class())->$method(1));
    }
});

finish();
?>
--EXPECT--
ok
