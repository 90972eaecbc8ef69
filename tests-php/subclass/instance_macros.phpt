--TEST--
instanceMacro() adds a method to one object and its clones
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

final class Words extends Ds\Vector
{
    use Ds\Macros;
}

final class Note
{
    use Ds\Macros;
}

contract('belongs to the object', [Words::class, Note::class], function (string $class) {
    $earlier = clone $object = new $class();
    same($object, $object->instanceMacro('echoed', fn (...$arguments) => [$this, ...$arguments]));
    $later = clone $object;
    same([[$object, 1], [$later]], [$object->echoed(1), $later->ECHOED()]);
    $later->instanceMacro('own', fn () => 1);
    throws(BadMethodCallException::class, '*own*', fn () => $object->own());
    throws(BadMethodCallException::class, '*echoed*', fn () => $earlier->echoed());
    throws(BadMethodCallException::class, '*echoed*', fn () => $class::echoed());
});

contract('comes after real methods and before the macros of the class', [Words::class], function (string $class) {
    $class::macro('whose', fn () => 'class');
    $words = (new $class(['a']))->instanceMacro('whose', fn () => 'object')->instanceMacro('count', fn () => 9);
    same(['object', 'object', 'class'], [$words->whose(), $words->take(1)->whose(), (new $class())->whose()]);
    same(1, $words->count());
});

contract('is not dropped by serialize()', [Words::class, Note::class], function (string $class) {
    same($class, unserialize(serialize(new $class()))::class);
    throws(Exception::class, 'Serialization of *', fn () => serialize((new $class())->instanceMacro('a', fn () => 1)));
});

finish();
?>
--EXPECT--
ok
