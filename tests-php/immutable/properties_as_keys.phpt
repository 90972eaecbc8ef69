--TEST--
A subclass's properties count in its hash, as they do in equals()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('properties', [Ds\ImmutableVector::class, Ds\ImmutableSet::class, Ds\ImmutableMap::class], function ($class) {
    $make = eval("return fn (\$tag) => new class (\$tag) extends $class {
        public \$cache;
        public function __construct(public readonly mixed \$tag) { parent::__construct([1]); }
    };");
    $tags = fn () => [1, 2, '1e3', '1000', null, false, [1, 'a'], [1, 'b'], (object) ['a' => 1], (object) ['a' => 2],
        new DateTimeImmutable('2020-01-01 UTC'), new DateTimeImmutable('2020-01-02 UTC')];
    $set = new Ds\Set($keys = array_map($make, $tags()));
    same([12, 12], [count($set), count(array_unique(array_map(fn ($key) => $key->hash(), $keys)))]);
    same(true, $set->contains($make(1.0), $make(new DateTime('2020-01-01 01:00 +01:00')), ...array_map($make, $tags())));

    $keys[0]->cache = 'filled';
    same(true, $set->contains($keys[0]));
});
finish();
?>
--EXPECT--
ok
