--TEST--
clone() with properties copies the contents, and cannot change what is read-only
--SKIPIF--
<?php PHP_VERSION_ID >= 80500 || exit('skip needs clone() with properties'); ?>
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('clone with', [...ORDERED, Ds\ImmutableVector::class, Ds\Record::class], function (string $class) {
    $original = eval("return new class ([1, 2]) extends $class { public int \$tag = 0; };");
    $copy = clone($original, ['tag' => 5]);
    same([[1, 2], 5, 0], [$copy->toArray(), $copy->tag, $original->tag]);
});
contract('read-only', [Ds\Page::class], function () {
    throws(Error::class, 'Cannot modify *', fn () => clone((new Ds\Vector([1]))->page(1, 1), ['number' => 2]));
    throws(Error::class, 'Trying to clone *', fn () => clone((new Ds\Vector())->getIterator(), ['a' => 1]));
});
finish();
?>
--EXPECT--
ok
