--TEST--
Immutable collections as keys and members
--FILE--
<?php
require __DIR__ . '/../subclass/classes.inc';

final class Id implements Ds\Hashable
{
    public static int $hashed = 0;

    public function __construct(public int $number)
    {
    }

    public function hash(): int
    {
        self::$hashed++;
        return $this->number;
    }

    public function equals($other): bool
    {
        return $other->number === $this->number;
    }
}

function is_one_key(object $a, object $b): bool
{
    $isOne = count(new Ds\Set([$a, $b])) === 1;
    same([$isOne, $isOne], [$a->equals($b), Ds\Map::fromPairs([[$a, 1]])->hasKey($b)]);
    return $isOne;
}

contract('equal contents are one key', IMMUTABLES, function (string $class) {
    $object = new stdClass();
    $contents = fn () => [1, 2.5, 'a', null, [1, [2]], $object, new Id(1), new $class([new Ds\ImmutableSet([1, 2])])];
    same(true, is_one_key(new $class($contents()), new $class($contents())));
    same(true, is_one_key(new $class([1, 2]), (new $class([1, 2, 'x']))->take(2)));
    same(true, is_one_key(new $class([1, 2]), typed($class, 'int', [1, 2])));
    same(true, is_one_key(new $class([0.0]), new $class([-0.0])));
    same(true, is_one_key(new $class(), (new $class([0]))->without(0)));
});

contract('values match by key equality', IMMUTABLES, function (string $class) {
    foreach ([[1, '1'], [1, 1.0], [0, null], [new stdClass(), new stdClass()], [new Id(1), new Id(2)], [[1], ['1']]] as [$a, $b]) {
        same(false, is_one_key(new $class([$a]), new $class([$b])));
    }
    same(false, is_one_key(new $class([1]), new (subclass($class))([1])));
});

contract('order counts only in a vector', IMMUTABLES, function (string $class) {
    $c = new $class([1, 2, 3]);
    same($class !== Ds\ImmutableVector::class, is_one_key($c, $c->reversed()));
});

contract('a changed copy has its own hash', IMMUTABLES, function (string $class) {
    $c = new (subclass($class, 'public function __clone() { $this->hash(); }'))([1]);
    $c->hash();
    same(true, is_one_key(insert($c, 2), new $c([1, 2])));
});

contract('the points of a grid hash apart', [Ds\ImmutableVector::class, Ds\ImmutableMap::class], function (string $class) {
    $hashes = array_map(fn ($n) => (new $class([$n % 50, intdiv($n, 50)]))->hash(), range(0, 2499));
    same(2500, count(array_unique($hashes)));
});

contract('contents that cannot change are walked once', IMMUTABLES, function (string $class) {
    // Each level holds the one below twice, so a walk that forgot would take 2 ** 100 steps.
    $c = new $class([1]);
    for ($level = 0; $level < 100; $level++) {
        $c = new $class([$c, new Ds\ImmutableVector([$c])]);
    }
    same(true, (new Ds\Set([$c]))->contains($c));
});

contract('a Hashable may change, so each hash asks it once', [Ds\ImmutableVector::class, Ds\ImmutableMap::class], function (string $class) {
    $id = new Id(1);
    $c = new $class([new $class([$id])]);
    Id::$hashed = 0;
    same([$c->hash(), 2], [$c->hash(), Id::$hashed]);
    $id->number = 2;
    same(true, is_one_key($c, new $class([new $class([new Id(2)])])));
});

contract('a map does not hash its stored keys again', [Ds\ImmutableVector::class], function (string $class) {
    Id::$hashed = 0;
    $map = new Ds\Map();
    foreach (range(1, 100) as $n) {
        $map[new $class([new Id($n)])] = $n;
    }
    same([100, 50], [Id::$hashed, $map[new $class([new Id(50)])]]);
});

contract('a reference inside an array may change too', [Ds\ImmutableVector::class, Ds\ImmutableMap::class], function (string $class) {
    $number = 1;
    $c = new $class([[&$number]]);
    $c->hash();
    $number = 2;
    same(true, is_one_key($c, new $class([[$c[0][0]]])));
});

contract("a subclass's hash() and equals() are used", IMMUTABLES, function (string $class) {
    $bySize = subclass($class, '
        public function hash(): int { return count($this); }
        public function equals(mixed $other): bool { return count($other) === count($this); }
    ');
    same(true, is_one_key(new $bySize([1]), new $bySize([2])));
    same(true, is_one_key(new $class([new $bySize([1])]), new $class([new $bySize([2])])));
});

contract('they are still keys after unserialize()', IMMUTABLES, function (string $class) {
    $key = fn () => new $class([new Id(1), new $class(['a'])]);
    same('found', unserialize(serialize(Ds\Map::fromPairs([[$key(), 'found']])))[$key()]);
});

contract('a hash taken during construction is not kept', IMMUTABLES, function (string $class) {
    $class = subclass($class, 'protected function accepts(mixed $value): bool { return is_int($this->hash()); }');
    same(true, is_one_key(new $class([1, 2]), insert(new $class([1]), 2)));
});

finish();
?>
--EXPECT--
ok
