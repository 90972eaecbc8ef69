--TEST--
Arr converts and inspects plain data
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

use Ds\Arr;

function check(string $name, Closure $body): void {
    contract($name, [Arr::class], $body);
}

check('from() converts one level, and fromRecursive() all', function () {
    $inner = (object) ['0' => new Ds\Set([$box = new Box([])])];
    foreach ([['k' => $inner], (object) ['k' => $inner], new Ds\Map(['k' => $inner]), new ArrayObject(['k' => $inner])] as $data) {
        same([['k' => $inner], ['k' => [[$box]]]], [Arr::from($data), Arr::fromRecursive($data)]);
    }
    same([[], [], [1, 2]], [Arr::from(null), Arr::fromRecursive(null), Arr::from(Ds\Lazy::range(1, 2))]);
    foreach (['text', 1, $box] as $bad) {
        throws(TypeError::class, 'Ds\Arr::from(): Argument #1 ($data)*', fn () => Arr::from($bad));
        throws(TypeError::class, 'Ds\Arr::fromRecursive(): Argument #1 ($data)*', fn () => Arr::fromRecursive($bad));
    }
    throws(TypeError::class, '*', fn () => Arr::from(yielding([[$box, 1]])));
});

check('fromRecursive() refuses a cycle of objects or references', function () {
    $object = new stdClass();
    $object->self = $object;
    $array = [];
    $array[0] = &$array;
    throws(ValueError::class, '*512*', fn () => Arr::fromRecursive($object));
    throws(ValueError::class, '*512*', fn () => Arr::fromRecursive($array));
});

check('isList() and isAccessible() take anything', function () {
    $data = [[], [1], [1 => 1], new Ds\Vector([1]), new Ds\Map(['a' => 1]), yielding([[0, 1]]), new stdClass(), 'text', null];
    // PHP 8.6.0RC3 miscompiles array_map(Arr::isList(...)) when the class is imported.
    same([true, true, false, true, false, true, false, false, false], array_map([Arr::class, 'isList'], $data));
    same([true, true, true, true, true, false, false, false, false], array_map([Arr::class, 'isAccessible'], $data));
});

check('column() agrees with array_column() on whole rows', function () {
    $rows = ['x' => ['id' => '7', 'n' => 1], (object) ['id' => 'b', 'n' => null], ['id' => 7, 'n' => 3], ['id' => 9]];
    same(array_column($rows, 'n'), Arr::column($rows, 'n'));
    same(array_column($rows, 'n', 'id'), Arr::column(new ArrayObject($rows), 'n', 'id'));
    same([], Arr::column([['n' => 1]], 'n', 'id'));
});

check('flatten() renumbers a list, and keeps the inner keys of anything else', function () {
    same([1, [2], 3], Arr::flatten([['a' => 1, [2]], 3]));
    same([1, 2, 3], Arr::flatten(new Ds\Vector([['a' => 1, [2]], 3]), 2));
    same(['a' => 2, 'y' => 3], Arr::flatten(['w' => ['a' => 1], 'x' => ['a' => 2], 'y' => 3]));
    same(['x' => 1], Arr::flatten(new ArrayObject(['a' => ['x' => 1]])));
    throws(ValueError::class, '*Argument #2 ($depth)*', fn () => Arr::flatten([], -1));
});

check('mapRecursive() gives arrays all the way down', function () {
    same(['a' => [2]], Arr::mapRecursive(new Ds\Map(['a' => new Ds\Vector([1])]), fn ($key, $n) => $n + 1));
});

check('set() starts from null, and takes objects', function () {
    Arr::set($fresh, 'a.[]', 1);
    same(['a' => [1]], $fresh);
    foreach ([new Ds\Map(), new ArrayObject()] as $object) {
        $data = $object;
        Arr::set($data, 'a.b', 1);
        same([$object, ['b' => 1], 1, []], [$data, $object['a'], Arr::remove($data, 'a.b'), $object['a']]);
    }
});

check('a scalar has no paths', function () {
    $data = 'text';
    same([false, 'none', 'none'], [Arr::has($data, '0'), Arr::get($data, '0', 'none'), Arr::remove($data, '0', 'none')]);
    same(true, str_contains(thrown_by(fn () => Arr::set($data, 'a.b', 1))->getMessage(), '"a.b"'));
});

check('set() follows references and their types, as PHP does', function () {
    $inner = ['x' => 1];
    $data = ['a' => &$inner];
    Arr::set($data, 'a.y', 2);
    same(['x' => 1, 'y' => 2], $inner);

    $typed = new class { public ?int $number = null; public int $count = 0; };
    throws(TypeError::class, '*', fn () => Arr::set($typed->number, 'a', 1));
    $data = ['count' => &$typed->count];
    thrown_by(function () use (&$data) {
        Arr::set($data, 'count', 'text');
    });
    same([null, 0], [$typed->number, $typed->count]);
});

check('set() can store the data inside itself', function () {
    $data = ['a' => [1]];
    Arr::set($data, 'a.[]', $data);
    same(['a' => [1, ['a' => [1]]]], $data);
});

finish();
?>
--EXPECT--
ok
