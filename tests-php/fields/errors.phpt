--TEST--
A bad field or operator names its argument, at the call even on a pipeline
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

contract('refuses a malformed field', VOCABULARY, function (string $class) {
    $c = receiver($class, []);
    foreach (['', '.', 'a.', '.a', 'a..b', [], [1.5], ['a', null], [['a']]] as $bad) {
        $error = is_array($bad) && $bad ? TypeError::class : ValueError::class;
        throws($error, 'Ds\field(): Argument #1 ($path) *', fn () => Ds\field($bad));
        throws($error, '*::pluck(): Argument #1 ($field) *', fn () => $c->pluck($bad));
        throws($error, '*::pluck(): Argument #2 ($keyField) *', fn () => $c->pluck('a', $bad));
        throws($error, '*::where(): Argument #1 ($field) *', fn () => $c->where($bad, 1));
        throws($error, '*::whereIn(): Argument #1 ($field) *', fn () => $c->whereIn($bad, []));
    }
    foreach (['', '-', '-a.'] as $bad) {
        throws(ValueError::class, '*::orderedBy(): Argument #2 *', fn () => $c->orderedBy('a', $bad));
    }
    throws(TypeError::class, '*::orderedBy(): Argument #2 *', fn () => $c->orderedBy('a', []));
    throws(ValueError::class, '*orderedBy(): Argument #1 ($fields) *', $c->orderedBy(...));
});

contract('refuses an unknown operator, or no value', VOCABULARY, function (string $class) {
    $c = receiver($class, []);
    foreach (['', '==', '<>', 'like', ' ='] as $bad) {
        throws(ValueError::class, '*::where(): Argument #2 ($operator) must be *', fn () => $c->where('a', $bad, 1));
    }
    throws(TypeError::class, '*::where(): Argument #2 ($operator) must be *', fn () => $c->where('a', null, 1));
    throws(ArgumentCountError::class, '*where() expects at least 2 *', fn () => $c->where('a'));
});

finish();
?>
--EXPECT--
ok
