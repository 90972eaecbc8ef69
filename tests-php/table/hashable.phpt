--TEST--
Hashable and Key objects match by class, hash() and equals()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

require __DIR__ . '/../support/keys.inc';

abstract class Token
{
    public static array $calls = [];

    public function __construct(public mixed $hash, public mixed $name = '') {}

    public function hash()
    {
        self::$calls[] = 'hash';
        return $this->hash instanceof Throwable ? throw $this->hash : $this->hash;
    }

    public function equals($other): bool
    {
        self::$calls[] = 'equals';
        return $other->name instanceof Throwable ? throw $other->name : $this->name === $other->name;
    }
}

class OldToken extends Token implements Ds\Hashable {}
class NewToken extends Token implements Ds\Key {}
class EitherToken extends Token implements Ds\Hashable, Ds\Key {}
class ChildToken extends OldToken {}

foreach ([OldToken::class, NewToken::class, EitherToken::class] as $token) {
    contract("an equal $token is the same key, and the first is kept", TABLES, function (string $class) use ($token) {
        [$a, $b] = [new $token(1, 'a'), new $token(1, 'b')];
        $table = keyed($class, [$a, $b, new $token(1, 'a')]);
        same([$a, $b], keys_of($table));
        same([true, false], [has($table, new $token(1, 'b')), has($table, new $token(2, 'b'))]);
        same(true, $table == keyed($class, [clone $b, clone $a]));
        $table->remove(new $token(1, 'a'));
        same([$b], keys_of($table));
    });
}

contract('the classes must be the same', TABLES, function (string $class) {
    same(4, count(keyed($class, [new OldToken(1), new ChildToken(1), new NewToken(1), 1])));
});

contract('hashes match as in ext-ds', TABLES, function (string $class) {
    $matches = fn ($a, $b) => has(keyed($class, [new OldToken($a)]), new OldToken($b));
    foreach ([[1, true], [1, 1 + 2 ** 32], [0, 0.0], [0, false], [0, null], ['text', 'text'], [1.5, 1.5]] as [$a, $b]) {
        same(true, $matches($a, $b));
    }
    same([false, false], [$matches(1, '1'), $matches(1, 1.0)]);
});

contract('only equals() decides, and not inside arrays', TABLES, function (string $class) {
    $unequal = new OldToken(1, NAN);
    same(2, count(keyed($class, [$unequal, $unequal])));
    same(2, count(keyed($class, [[new OldToken(1)], [new OldToken(1)]])));
});

contract('hash() is called once for each lookup, and never for a reordering', TABLES, function (string $class) {
    Token::$calls = [];
    $table = keyed($class, array_map(fn ($n) => new OldToken($n), range(1, 20)));
    has($table, new OldToken(5));
    $table->allocate(500);
    $table->copy()->sorted(fn () => 0)->reversed()->slice(1);
    same([...array_fill(0, 21, 'hash'), 'equals'], Token::$calls);
});

contract('a bad hash, or an exception, changes nothing', TABLES, function (string $class) {
    $table = keyed($class, [$stored = new OldToken(1)]);
    foreach (['array' => [], 'object' => new stdClass(), 'resource' => STDIN] as $type => $hash) {
        throws(UnexpectedValueException::class, "Object hash must be scalar, $type given", fn () => put_key($table, new OldToken($hash)));
    }
    $error = new DomainException();
    foreach ([new OldToken($error), new OldToken(1, $error)] as $key) {
        same($error, thrown_by(fn () => put_key($table, $key)));
        same($error, thrown_by(fn () => has($table, $key)));
        same($error, thrown_by(fn () => $table->remove($key)));
    }
    same([$stored], keys_of($table));
});

contract('searches by value ignore Hashable', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class([new OldToken(1)]);
    same(false, $c instanceof Ds\Map ? $c->hasValue(new OldToken(1)) : $c->contains(new OldToken(1)));
});

finish();
?>
--EXPECT--
ok
