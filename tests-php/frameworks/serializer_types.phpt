--TEST--
The normalizer reads values and keys as the types and rules of the collection say
--EXTENSIONS--
ctype
--SKIPIF--
<?php
require __DIR__ . '/frameworks.inc';
skip_without_symfony('Serializer', 'PropertyAccess');
?>
--FILE--
<?php
require __DIR__ . '/frameworks.inc';
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/shop.inc';
load_symfony('Serializer', 'PropertyAccess');
load_bridges();

use Symfony\Component\Serializer\Exception\{NotNormalizableValueException, PartialDenormalizationException};

#[Ds\Of('float', key: Size::class)]
final class Prices extends Ds\ImmutableMap {}

#[Ds\Of('string')]
final class Tags extends Ds\Set
{
    public function __construct()
    {
        parent::__construct(['default']);
        $this->onInsert(function (mixed &$tag): void { $tag = strtolower($tag); });
    }

    protected function accepts(mixed $value): bool { return $value !== ''; }
}

final class Variadic extends Ds\ImmutableVector
{
    public function __construct(Line ...$lines) { parent::__construct($lines); }
}

final class Customer extends Ds\Record { public ?DateTimeImmutable $since = null; }
final class Category extends Ds\Tree { public readonly Size $size; }
final class Coupon { public function __construct(public string $code) {} }

function values_as(string $type, string $json): array
{
    return from_json($json, Ds\Vector::class, ['object_to_populate' => Ds\Vector::of($type)])->toArray();
}

function keys_as(string $type, string $json): array
{
    return from_json($json, Ds\Map::class, ['object_to_populate' => Ds\Map::of($type, 'mixed')])->keys()->toArray();
}

contract('#[Of] gives the class of the values, at any depth', [LinesByShop::class], function (string $class) {
    $shops = from_json($json = '{"10":[{"sku":"tea","quantity":2}]}', $class);
    same([['10'], Lines::class, Line::class], [$shops->keys()->toArray(), $shops['10']::class, $shops['10'][0]::class]);
    same($json, to_json($shops));
});

contract('properties and constructor parameters', [Basket::class, Receipt::class], function (string $class) {
    holds([1, 2, 3], from_json('{"lines":[1,2,3]}', $class)->lines);
});

contract('immutable, with enum keys', [Prices::class], function (string $class) {
    $prices = from_json('{"s":3,"1":4.5}', $class);
    same([$class, [Size::Small, Size::One], [3.0, 4.5]], [$prices::class, [...$prices->keys()], [...$prices->values()]]);
});

contract('values', [Ds\Vector::class], function () {
    same([1, null], values_as('?int', '[1,null]'));
    same([1, 'a', 1.5], values_as('int|float|string', '[1,"a",1.5]'));
    same([Size::Small, null], values_as('Size|null', '["s",null]'));
    same([['sku' => 'a']], values_as('mixed', '[{"sku":"a"}]'));
    same('2030', values_as('DateTimeInterface', '["2030-01-02T00:00:00+00:00"]')[0]->format('Y'));
    same(['Line', 'Coupon'], array_map(get_class(...), values_as('Line|Coupon', '[{"sku":"a"},{"code":"b"}]')));

    $refused = [
        ['int', '["1"]', 'Expected int, string given.'],
        ['int', '[1.5]', 'Expected int, float given.'],
        ['float', '[9007199254740993]', 'Expected float, int given.'],
        ['Line', '[null]', 'Expected Line, null given.'],
        ['callable', '["strlen"]', 'Expected callable, string given.'],
        ['Line|Coupon', '[{}]', 'Expected Line|Coupon, array given.'],
        ['Line|Coupon', '[{"sku":"a","code":"b"}]', 'The data fits more than one class of Line|Coupon.'],
    ];
    foreach ($refused as [$type, $json, $message]) {
        same('[0]', throws(NotNormalizableValueException::class, $message, fn () => values_as($type, $json))?->getPath());
    }
});

contract('keys', [Ds\Map::class], function () {
    same([10, 'a'], keys_as('mixed', '{"10":0,"a":0}'));
    same(['10'], keys_as('string', '{"10":0}'));
    same([4.5, 4.0], keys_as('float', '{"4.5":0,"4":0}'));
    same([Rank::Low], keys_as('Rank', '{"1":0}'));
    same('2030', keys_as('DateTimeImmutable', '{"2030-01-02T00:00:00+00:00":0}')[0]->format('Y'));
    foreach (['int', 'float', 'Rank', 'Size'] as $type) {
        throws(NotNormalizableValueException::class, "Expected a key of type $type, \"x\" given.", fn () => keys_as($type, '{"x":0}'));
    }
    $keys = [[4.5, 1], [4.0, 2], [Size::Small, 3], [new DateTimeImmutable('2030-01-02 UTC'), 4]];
    same('{"4.5":1,"4":2,"s":3,"2030-01-02T00:00:00+00:00":4}', to_json(Ds\Map::fromPairs($keys)));
});

contract('the constructor runs, and its rules apply', [Tags::class], function (string $class) {
    holds(['php'], from_json('["PHP","php"]', $class));
    throws(NotNormalizableValueException::class, '*Tags*', fn () => from_json('[""]', $class));
});

contract('a variadic constructor gets the values', [Variadic::class], function (string $class) {
    same('tea', from_json('[{"sku":"tea"}]', $class)[0]->sku);
});

contract('public properties go both ways', [Customer::class], function (string $class) {
    $customer = from_json($json = '{"since":"2030-01-02T00:00:00+00:00","name":"n"}', $class);
    same(['2030', ['name' => 'n'], $json], [$customer->since->format('Y'), $customer->toArray(), to_json($customer)]);
});

contract('public properties go both ways', [Category::class], function (string $class) {
    $root = from_json($json = '{"value":1,"size":"s","children":[{"value":2,"size":"1","children":[]}]}', $class);
    same([Size::One, $json], [$root->children()[0]->size, to_json($root)]);
});

contract('object_to_populate keeps its comparator', [Ds\SortedSet::class], function (string $class) {
    $target = new Ds\SortedSet([9], fn (int $a, int $b) => $b <=> $a);
    same($target, from_json('[1,3,2]', $class, ['object_to_populate' => $target]));
    holds([3, 2, 1], $target);
});

contract('bad data leaves object_to_populate as it was', [Ds\Map::class], function () {
    $tree = new Ds\Tree(1);
    $tree->add(new Ds\Tree(2));
    $cases = [[Ds\Map::of('string', 'int', ['a' => 1]), '{"b":2,"c":"x"}'], [$tree, '{"value":3,"children":[4]}']];
    foreach ($cases as [$target, $json]) {
        $before = json_encode($target);
        throws(NotNormalizableValueException::class, '*', fn () => from_json($json, $target::class, ['object_to_populate' => $target]));
        same($before, json_encode($target));
    }
});

contract('the context reaches the values', [Lines::class], function () {
    same('[{"sku":"tea"}]', to_json(new Lines([new Line('tea')]), ['attributes' => ['sku']]));
});

contract('errors are collected with their paths', [Order::class], function (string $class) {
    $json = '{"lines":[{"sku":"a"},{"sku":"b","quantity":"many"}]}';
    $error = throws(PartialDenormalizationException::class, '*', fn () => from_json($json, $class, ['collect_denormalization_errors' => true]));
    same(['lines[1].quantity'], array_map(fn ($error) => $error->getPath(), $error->getErrors()));
});

finish();
?>
--EXPECT--
ok
