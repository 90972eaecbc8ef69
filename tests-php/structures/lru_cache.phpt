--TEST--
LruCache
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

use Ds\LruCache;

const SUBJECT = [LruCache::class];

final class Key implements Ds\Hashable
{
    public static ?Closure $meddle = null;

    public function __construct(public int $id)
    {
    }

    public function hash(): int
    {
        return $this->id % 3;
    }

    public function equals($other): bool
    {
        [$meddle, self::$meddle] = [self::$meddle, null];
        $meddle?->__invoke();
        return $this->id === $other->id;
    }
}

function abc(?callable $onEvict = null): LruCache
{
    $cache = new LruCache(3, $onEvict);
    [$cache['a'], $cache['b'], $cache['c']] = [[1], 2, 3];
    return $cache;
}

function order(LruCache $cache): string
{
    return implode(array_column(entries($cache), 0));
}

contract('what counts as use', SUBJECT, function () {
    $uses = [
        fn ($c) => $c->get('a'), fn ($c) => $c->put('a', 0), fn ($c) => $c->getOrPut('a', 'strlen'), fn ($c) => $c['a'],
        fn ($c) => $c['a'] ?? 0, fn ($c) => $c['a'] = 0, fn ($c) => $c['a'][] = 0, fn ($c) => $c->offsetGet('a'),
    ];
    $looks = [
        fn ($c) => $c->peek('a'), fn ($c) => $c->hasKey('a'), fn ($c) => isset($c['a']), fn ($c) => $c->get('z', null),
        fn ($c) => $c == abc(), serialize(...), json_encode(...), entries(...),
    ];
    foreach (['bca' => $uses, 'abc' => $looks] as $expected => $actions) {
        foreach ($actions as $action) {
            $action($c = abc());
            same($expected, order($c));
        }
    }
});

contract('absent keys and bad arguments', SUBJECT, function (string $class) {
    $c = abc();
    foreach (['get', 'peek', 'remove'] as $method) {
        same(null, $c->$method('z', null));
        throws(OutOfBoundsException::class, 'Key not found', fn () => $c->$method('z'));
    }
    throws(OutOfBoundsException::class, 'Array access push syntax is not supported', fn () => $c[] = 1);
    throws(Error::class, 'Cannot construct * twice', fn () => $c->__construct(1));
    throws(Error::class, 'Cannot construct * twice', fn () => $c->__unserialize(['capacity' => 1]));
    same(['abc', 3], [order($c), $c->capacity()]);
    foreach ([0, -1, PHP_INT_MAX] as $capacity) {
        throws(ValueError::class, '*($capacity) must be between 1 and 2147483648', fn () => new $class($capacity));
    }
    $bare = (new ReflectionClass($class))->newInstanceWithoutConstructor();
    same([[], 0], [entries($bare), $bare->get(1, 0)]);
    throws(Error::class, '* has not been constructed', fn () => $bare->put(1, 1));
});

// A callback or a copy turns the shortcuts off.
contract('agrees with a Map, with and without its shortcuts', ['plain', 'callback', 'copied'], function (string $way) {
    mt_srand(1);
    $objects = array_map(fn () => new stdClass(), range(0, 99));
    $colliding = fn ($n) => strtr(sprintf('%07b', $n), ['Ez', 'FY']);
    $shapes = [fn ($n) => $n, fn ($n) => "$n", $colliding, fn ($n) => $objects[$n], fn ($n) => new Key($n), fn ($n) => [$n], fn ($n) => $n / 2];
    foreach ([...$shapes, fn ($n) => $shapes[$n % 7]($n)] as $shape) {
        foreach ([1, 5, 40] as $limit) {
            [$model, $evicted, $expected] = [new Ds\Map(), new Ds\Vector(), []];
            $c = new LruCache($limit, $way === 'callback' ? $evicted->push(...) : null);
            for ($turn = 0; $turn < 600; $turn++) {
                [$key, $action, $copy] = [$shape(mt_rand(0, 2 * $limit)), mt_rand(0, 6), $way === 'copied' ? clone $c : null];
                $present = $model->remove($key, null);
                same($present !== null, $c->hasKey($key));
                if ($action > 2) {
                    $c->put($key, $present = $turn);
                } else {
                    same($present, $action === 0 ? $c->remove($key, null) : $c->get($key, null));
                }
                $action > 0 && $present !== null && $model->put($key, $present);
                if (count($model) > $limit) {
                    $expected = [...$expected, $oldest = $model->first()->key, $model->remove($oldest)];
                }
                same(true, entries($model) == entries($c));
            }
            same(true, $way !== 'callback' || $expected == $evicted->toArray());
        }
    }
});

contract('$onEvict runs after the change, and only for what is pushed out', SUBJECT, function () {
    $log = [];
    $c = abc(function ($key, $value) use (&$c, &$log) {
        $log[] = [$key, $value, order($c)];
        $key === 'a' ? $c->put('e', 5) : throw new DomainException('stop');
    });
    throws(DomainException::class, 'stop', fn () => $c->getOrPut('d', fn () => 4));
    same([['c' => 3, 'd' => 4, 'e' => 5], [['a', [1], 'bcd'], ['b', 2, 'cde']]], [$c->toArray(), $log]);
    throws(DomainException::class, 'stop', fn () => (clone $c)->put('f', 6));
    $c->put('c', 0);
    $c->remove('d');
    $c->clear();
    same(3, count($log));
    throws(Exception::class, "Serialization of 'Ds\LruCache' is not allowed when it has an eviction callback", fn () => serialize($c));
});

contract('an $onEvict that always puts back ends in an Error', SUBJECT, function () {
    $c = abc(function ($key, $value) use (&$c) {
        $c->put($key, $value);
    });
    same([true, 3], [thrown_by(fn () => $c->put('d', 4)) instanceof Error, count($c)]);
});

contract('equals(), a destructor and a maker may change the cache', SUBJECT, function (string $class) {
    $c = new $class(2);
    $c->put(new Key(0), 'old');
    Key::$meddle = $c->clear(...);
    $c->put(new Key(0), 'new');
    same([1, 'new'], [count($c), $c->get(new Key(0))]);

    $c = new $class(2);
    $c['a'] = new class ($c) {
        public function __construct(private LruCache $cache)
        {
        }

        public function __destruct()
        {
            $this->cache['d'] = order($this->cache);
        }
    };
    [$c['b'], $c['c']] = [2, 3];
    same(['c' => 3, 'd' => 'bc'], $c->toArray());
    same([7, ['d' => 'bc', 'e' => 7]], [$c->getOrPut('e', fn ($key) => ($c[$key] = 6) + 1), $c->toArray()]);
});

contract('a loop sees the entries as they were', SUBJECT, function (string $class) {
    $c = new $class(100);
    array_map($c->put(...), range(0, 99), range(0, 99));
    $seen = [];
    foreach ($c as $key => $value) {
        $c->put("new $key", $c->get($key, null));
        $seen[] = $key;
    }
    same(range(0, 99), $seen);
});

contract('nested writes reach the entry, and no copy', SUBJECT, function () {
    $c = abc();
    $c['a'][] = 2;
    $copy = clone $c;
    $c['a'][] = 3;
    $c['b']++;
    same([['c' => 3, 'a' => [1, 2, 3], 'b' => 3], ['b' => 2, 'c' => 3, 'a' => [1, 2]]], [$c->toArray(), $copy->toArray()]);
});

contract('a payload keeps the order and the capacity', SUBJECT, function (string $class) {
    $c = abc();
    $c->get('a');
    $c = unserialize(serialize($c));
    $c->put('d', 4);
    same('cad', order($c));
    $damaged = [[], ['capacity' => 0], ['capacity' => '1'], [1, 'capacity' => 1], [[1, 1], [2, 2], 'capacity' => 1], ['capacity' => 1, 'extra' => 1]];
    foreach ($damaged as $data) {
        throws(Error::class, 'Failed to unserialize data', fn () => $class::__set_state($data));
    }
});

finish();
?>
--EXPECT--
ok
