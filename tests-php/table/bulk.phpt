--TEST--
A table filled from an array or a payload is the one that single calls would make
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

final class Id implements Ds\Hashable
{
    public function __construct(public int $id) {}
    public function hash() { return $this->id; }
    public function equals($obj): bool { return $this->id === $obj->id; }
}

/** Lists of keys, at sizes on both sides of each step by which room is made. */
function key_lists(): Generator
{
    mt_srand(1);
    $objects = array_map(fn () => new stdClass(), range(0, 1100));
    $kinds = [
        'consecutive' => fn ($i) => $i,
        'descending' => fn ($i) => -2 * $i,
        'random' => fn () => mt_rand(),
        'repeated' => fn () => mt_rand(0, 20),
        'repeated late' => fn ($i) => $i < 300 ? "k$i" : 'k' . $i % 300,
        'same PHP hash' => fn ($i) => strtr(sprintf('%011b', $i), ['Ez', 'FY']),
        'objects' => fn () => $objects[mt_rand(0, 1100)],
        'float late' => fn ($i) => $i % 256 === 8 ? $i + 0.5 : $i * 7,
        'hashable late' => fn ($i) => $i % 100 === 8 ? new Id($i) : "k$i",
    ];
    foreach ($kinds as $make) {
        foreach ([1, 8, 9, 33, 256, 257, 1100] as $size) {
            yield array_map($make, range(0, $size - 1));
        }
    }
}

function alike(object $expected, object $actual): void
{
    same([count($expected), $expected->capacity()], [count($actual), $actual->capacity()]);
    same($expected->__serialize(), $actual->__serialize());
    foreach ($expected as $key => $value) {
        same(true, $actual instanceof Ds\Set ? $actual->contains($value) : $actual[$key] === $value);
    }
}

contract('adds in bulk', [Ds\Set::class], function () {
    foreach (key_lists() as $members) {
        $single = new Ds\Set();
        array_walk($members, fn ($member) => $single->add($member));
        // array_walk() leaves references behind, which a copy by value does not have.
        $plain = array_map(fn ($member) => $member, $members);
        $restored = new Ds\Set();
        $restored->__unserialize($plain);
        $sets = [new Ds\Set($plain), new Ds\Set($members), $restored];
        foreach ($sets as $set) {
            alike($single, $set);
        }
        foreach ([$single, ...$sets] as $set) {
            $set->remove($plain[0]);
            $set->add(...range(5000, 5040));
            alike($single, $set);
        }
    }
});

contract('puts in bulk', [Ds\Map::class], function () {
    foreach (key_lists() as $keys) {
        $single = new Ds\Map();
        $pairs = [];
        foreach ($keys as $position => $key) {
            $single->put($key, $position);
            $pairs[] = [$key, $position];
        }
        $restored = new Ds\Map();
        $restored->__unserialize($pairs);
        alike($single, $restored);
        if (array_filter($keys, fn ($key) => !is_int($key) && !is_string($key)) === []) {
            alike($single, new Ds\Map(array_flip($keys)));
            same(array_flip($keys), $single->toArray());
        }
    }
});

contract('selects by the keys of a table that hashes them otherwise', [Ds\Set::class], function () {
    foreach (key_lists() as $members) {
        // Two strings with one hash are too few to make a table seed them.
        $sets = [new Ds\Set($members), new Ds\Set([...array_slice($members, 0, 2), ...range(-30, -1), 'other'])];
        foreach ([$sets, array_reverse($sets)] as [$left, $right]) {
            same($left->filter($right->contains(...))->toArray(), $left->intersect($right)->toArray());
            same($left->filter(fn ($member) => !$right->contains($member))->toArray(), $left->diff($right)->toArray());
        }
    }
});

contract('copies values out of references', [Ds\Map::class], function () {
    $value = 1;
    $built = new Ds\Map(['a' => &$value]);
    $restored = new Ds\Map();
    $restored->__unserialize([['a', &$value]]);
    $value = 2;
    same([1, 1], [$built['a'], $restored['a']]);
});

contract('keeps nothing of a payload that goes wrong late', [Ds\Map::class], function () {
    foreach ([['c'], ['c', 3, 4], [1 => 3, 2 => 4], 'c'] as $bad) {
        $map = new Ds\Map();
        throws(Error::class, 'Failed to unserialize data', fn () => $map->__unserialize([['a', 1], ['b', 2], $bad]));
        same([0, 8], [count($map), $map->capacity()]);
    }
});

contract('merges keys that are one in an array, whichever comes first', [Ds\Map::class], function () {
    foreach ([[7, '7'], ['7', 7], [true, 1], [null, ''], ['', null]] as [$first, $second]) {
        $map = new Ds\Map(['a' => 0]);
        $map->put($first, 1);
        $map->put('b', 2);
        $map->put($second, 3);
        same([0, 3, 2], array_values(@$map->toArray()));
    }
});

finish();
?>
--EXPECT--
ok
