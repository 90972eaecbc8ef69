--TEST--
Every form of type accepts what a PHP parameter accepts under strict_types
--FILE--
<?php
declare(strict_types=1);
require __DIR__ . '/../subclass/classes.inc';

interface A {}
interface B {}
class OnlyA implements A {}
class Both extends OnlyA implements B {}
class Text { public function __toString(): string { return 'text'; } }
enum Suit: int implements B { case Hearts = 1; }

$samples = [
    0, 1, PHP_INT_MAX, 1.0, 1.5, '1', '', 'strlen', true, false, null, [], [1], [new Text(), '__toString'], STDIN,
    new stdClass(), new OnlyA(), new Both(), new Text(), Suit::Hearts, new ArrayObject(), fn () => 1,
];

/** Each sample as $store leaves it, or 'refused'. */
function outcomes(Closure $store): array
{
    return array_map(function ($sample) use ($store) {
        try {
            return [$store($sample)];
        } catch (TypeError) {
            return 'refused';
        }
    }, $GLOBALS['samples']);
}

function check_type(string $class, string $type, Closure $model): void
{
    Checks::$contract = "$class of $type";
    $attributed = subclass($class, attribute: "#[Ds\Of('$type')]");
    same(outcomes($model), outcomes(fn ($value) => members(typed($class, $type, [$value]))[0]));
    same(outcomes($model), outcomes(fn ($value) => members(insert(new $attributed(), $value))[0]));
    same([$type, $type], [typed($class, $type)->valueType(), (new $attributed())->valueType()]);
}

contract('types of PHP', WITH_RULES, function (string $class) {
    $types = [
        'int', 'float', 'string', 'bool', 'true', 'false', 'null', 'array', 'object', 'iterable', 'callable', 'mixed',
        '?int', '?float', '?A', 'int|float', 'float|string', 'int|false|null', 'A', 'OnlyA', 'Both', 'Suit', 'UnitEnum',
        'Stringable', 'Closure', 'A|B', 'A&B', '(A&B)|null', '(A&B)|Suit|array', 'callable|int', '?iterable', 'INT', 'onlya',
    ];
    foreach ($types as $type) {
        check_type($class, $type, eval("return fn ($type \$value) => \$value;"));
    }
});

contract('types of our own', WITH_RULES, function (string $class) {
    $tests = [
        'resource' => is_resource(...),
        'scalar' => is_scalar(...),
        'non-null' => fn ($value) => $value !== null,
        '?scalar' => fn ($value) => is_scalar($value ?? 0),
        'resource|array' => fn ($value) => is_resource($value) || is_array($value),
    ];
    foreach ($tests as $type => $test) {
        check_type($class, $type, fn ($value) => $test($value) ? $value : throw new TypeError());
    }
});

contract('key types', [Ds\Map::class, Ds\SortedMap::class, Ds\PriorityMap::class], function (string $class) {
    foreach (['int', 'float', '?string', 'A&B', 'array|bool'] as $type) {
        same(outcomes(eval("return fn ($type \$key) => \$key;")), outcomes(function ($key) use ($class, $type) {
            $map = $class::of($type, 'mixed');
            $map->put($key, 1);
            return entries($map)[0][0];
        }));
    }
});

contract('one object passing does not let another class in', MUTABLE_WITH_RULES, function (string $class) {
    $c = insert(typed($class, 'A&B'), new Both());
    throws(TypeError::class, "$class accepts only A&B values, OnlyA given", fn () => insert($c, new OnlyA()));
    same(1, count($c));
});

contract('a refusal names the class and both types', WITH_RULES, function (string $builtIn) {
    $class = subclass($builtIn, attribute: '#[Ds\Of(Both::class)]');
    foreach (['int' => 42, 'null' => null, 'Suit' => Suit::Hearts, 'array' => []] as $given => $value) {
        throws(TypeError::class, "$class accepts only Both values, $given given", fn () => insert(new $class(), $value));
    }
    if (is_keyed($class)) {
        throws(TypeError::class, "$builtIn accepts only string keys, int given", fn () => $builtIn::of('string', 'int', new Ds\Map([1])));
    }
});

contract('valueType() and keyType()', WITH_RULES, function (string $class) {
    same(['mixed', is_keyed($class) ? 'mixed' : 'int'], [(new $class())->valueType(), (new $class())->keyType()]);
    same('A|int', typed($class, ' \A | int ')->valueType());
    if (is_keyed($class)) {
        $c = unserialize(serialize(clone $class::of('string', '?int')));
        same(['string', '?int'], [$c->keyType(), $c->valueType()]);
    }
});

contract('a malformed or unknown type is a ValueError', WITH_RULES, function (string $class) {
    $malformed = ['', '?', 'int|', '|int', '??int', '?int|string', 'int&string', 'A&', 'A&B|null', '(A&B)', '?mixed', 'int[]', 'array<int>', '1'];
    foreach ($malformed as $type) {
        throws(ValueError::class, "Malformed type \"$type\"", fn () => typed($class, $type));
    }
    foreach (['Missing', 'integer', 'void', 'never'] as $type) {
        throws(ValueError::class, "Unknown type \"$type\"", fn () => typed($class, "int|$type"));
    }
    $mistaken = subclass($class, attribute: '#[Ds\Of("Missing")]');
    throws(ValueError::class, 'Unknown type "Missing"', fn () => new $mistaken());
    throws(ValueError::class, 'Unknown type "Missing"', fn () => new $mistaken());
});

contract('a class without keys has no key type', [Ds\Vector::class, Ds\Set::class], function (string $class) {
    $class = subclass($class, attribute: '#[Ds\Of("int", key: "string")]');
    throws(ValueError::class, "$class has no keys, so it cannot have a key type", fn () => new $class());
});

contract('#[Of] is inherited, and of() can only narrow it', WITH_RULES, function (string $class) {
    $parent = subclass($class, attribute: '#[Ds\Of("int|string")]');
    $heir = subclass(subclass($parent));
    $narrower = subclass($parent, attribute: '#[Ds\Of("int")]');
    same(['int|string', 'int'], [(new $heir())->valueType(), (new $narrower())->valueType()]);
    throws(TypeError::class, "$heir accepts only int|string values, null given", fn () => insert(new $heir(), null));
    throws(TypeError::class, '* only int values, string given', fn () => insert(new $narrower(), 'x'));
    throws(TypeError::class, '* only int values, string given', fn () => typed($heir, 'int', ['x']));
    throws(TypeError::class, '* only int|string values, null given', fn () => typed($heir, '?int', [null]));
});

contract('class names go through the autoloader', [Ds\Vector::class], function (string $class) {
    $asked = [];
    spl_autoload_register(function (string $name) use (&$asked) {
        $asked[] = $name;
        $name === 'App\Broken' ? throw new DomainException('no file') : eval('namespace App; class ' . substr($name, 4) . ' {}');
    });
    $class::of('?\App\User');
    new (subclass($class, attribute: '#[Ds\Of(App\Post::class)]'))();
    throws(DomainException::class, 'no file', fn () => $class::of('App\Broken'));
    same(['App\User', 'App\Post', 'App\Broken'], $asked);
});

contract('an anonymous class can be a type, and can have one', [Ds\Vector::class], function (string $class) {
    $object = new class {};
    same([$object], $class::of($object::class, [$object])->toArray());
    $ints = new #[Ds\Of('int')] class extends Ds\Vector {};
    throws(TypeError::class, 'Ds\Vector@anonymous accepts only int values, string given', fn () => $ints[] = 'x');
});

finish();
?>
--EXPECT--
ok
