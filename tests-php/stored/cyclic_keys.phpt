--TEST--
Hashable keys inside a cyclic graph are found after unserialize()
--FILE--
<?php
require __DIR__ . '/fixtures.inc';

/** PHP wakes it only after the collections inside it. */
final class LateMember extends Member
{
    public function __serialize(): array
    {
        return [$this->club, $this->name];
    }

    public function __unserialize(array $data): void
    {
        [$this->club, $this->name] = $data;
    }
}

/** Its hash changes when it wakes. */
final class WakingMember extends Member
{
    private bool $isAwake = true;

    public function __sleep(): array
    {
        $this->isAwake = false;
        return ['club', 'name', 'isAwake'];
    }

    public function __wakeup(): void
    {
        $this->isAwake = true;
    }

    public function hash(): string
    {
        return $this->isAwake ? $this->name : '';
    }
}

function filled_by_put(object $table, array $keys): object
{
    array_map(fn ($key) => $table->put($key, 1), $keys);
    return $table;
}

const NAMES = ['ann', 'bob', 'cy'];

$tables = [
    'Set' => fn (array $keys) => new Ds\Set($keys),
    'ImmutableSet' => fn (array $keys) => new Ds\ImmutableSet($keys),
    'Map' => fn (array $keys) => filled_by_put(new Ds\Map(), $keys),
    'ImmutableMap' => fn (array $keys) => filled_by_put(new Ds\Map(), $keys)->immutable(),
    'MultiMap' => fn (array $keys) => filled_by_put(new Ds\MultiMap(), $keys),
    'LruCache' => fn (array $keys) => filled_by_put(new Ds\LruCache(3), $keys),
    'PriorityMap' => fn (array $keys) => filled_by_put(new Ds\PriorityMap(), $keys),
];
$keyShapes = ['plain' => fn (Member $member) => $member, 'composite' => fn (Member $member) => new Ds\ImmutableVector([$member])];

foreach (['serialize', ...array_filter(['igbinary'], extension_loaded(...))] as $format) {
    foreach ([Member::class, LateMember::class, WakingMember::class] as $class) {
        foreach ($keyShapes as $shape => $asKey) {
            contract("$shape $class keys, $format", array_keys($tables), function (string $table) use ($tables, $format, $class, $asKey) {
                foreach (['from a member', 'from the table'] as $start) {
                    $members = array_map(fn ($name) => new $class($name), NAMES);
                    $club = $tables[$table](array_map($asKey, $members));
                    array_map(fn ($member) => $member->club = $club, $members);

                    $restored = decode($format, encode($format, $start === 'from a member' ? $members[1] : $club));
                    $club = $start === 'from a member' ? $restored->club : $restored;
                    $has = method_exists($club, 'hasKey') ? $club->hasKey(...) : $club->contains(...);
                    $found = array_map(fn ($name) => $has($asKey(new $class($name))), [...NAMES, 'dee']);
                    same([3, [true, true, true, false]], [count($club), $found]);
                }
            });
        }
    }
}

contract('a key that is still being read, in the layout of ext-ds 1.4', [Ds\Set::class], function () {
    $member = unserialize('O:6:"Member":2:{s:4:"club";C:6:"Ds\Set":4:{r:1;}s:4:"name";s:3:"ann";}');
    same(true, $member->club->contains(new Member('ann')));
});

finish();
?>
--EXPECT--
ok
