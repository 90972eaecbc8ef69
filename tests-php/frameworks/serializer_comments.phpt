--TEST--
A comment such as `@var Vector<Line>` never reaches the normalizer, and fails aloud
--EXTENSIONS--
ctype
tokenizer
mbstring
--SKIPIF--
<?php
require __DIR__ . '/frameworks.inc';
skip_without_symfony('Serializer', 'PropertyAccess');
skip_without('PHPStan/PhpDocParser');
skip_without('phpDocumentor/Reflection/DocBlock');
?>
--FILE--
<?php
require __DIR__ . '/frameworks.inc';
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/shop.inc';
load_symfony('Serializer', 'PropertyAccess');
load_bridges();

load_library('PHPStan/PhpDocParser');
load_library('phpDocumentor/Reflection/DocBlock');

final class Commented
{
    /** @var Ds\Vector<Line> */
    public Ds\Vector $lines;
}

contract('Symfony makes an array, which the property refuses', [Commented::class], function (string $class) {
    throws(
        Symfony\Component\Serializer\Exception\NotNormalizableValueException::class,
        '*Expected argument of type "Ds\Vector", "array" given*',
        fn () => serializer(readsComments: true)->deserialize('{"lines":[{"sku":"tea"}]}', $class, 'json'),
    );
});

finish();
?>
--EXPECT--
ok
