--TEST--
Pair is a mutable key and value
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const PAIR = [Ds\Pair::class];

contract('defaults to nulls, and a second construction overwrites what it is given', PAIR, function () {
    same(['key' => null, 'value' => null], (new Ds\Pair())->toArray());
    same(['key' => 1, 'value' => null], (new Ds\Pair(1))->toArray());
    $pair = new Ds\Pair(1, 2);
    $pair->__construct(3);
    same([3, 2], [$pair->key, $pair->value]);
});

contract('has writable properties, which unset() makes null', PAIR, function () {
    $pair = new Ds\Pair('k', [1]);
    $pair->value[] = 2;
    $key = &$pair->key;
    $key = 'bound';
    same(['bound', [1, 2], true], [$pair->key, $pair->value, isset($pair->key)]);
    unset($pair->value);
    same([['key' => 'bound', 'value' => null], false], [get_object_vars($pair), isset($pair->value)]);
});

contract('reads as a list of two', PAIR, function () {
    $pair = new Ds\Pair('k', null);
    [$key, $value] = $pair;
    same(['k', null, 'k', 'none'], [$key, $value, $pair[0], $pair[2] ?? 'none']);
    same([true, false, false], [isset($pair[0]), isset($pair[1]), isset($pair[2])]);
    throws(OutOfBoundsException::class, 'A Pair has only the offsets 0 and 1', fn () => $pair[2]);
    throws(Error::class, '*', fn () => $pair[0] = 1);
    throws(Error::class, '*', fn () => $pair[] = 1);
    throws(Error::class, '*', function () use ($pair) {
        unset($pair[0]);
    });
    same(['key' => 'k', 'value' => null], $pair->toArray());
});

contract('copies', PAIR, function () {
    $pair = new Ds\Pair(1, 2);
    foreach ([$pair->copy(), clone $pair] as $copy) {
        same(true, $copy == $pair);
        $copy->value = 3;
        same([false, 2], [$copy == $pair, $pair->value]);
    }
});

contract('converts like a plain object', PAIR, function () {
    $pair = new Ds\Pair('k', 1);
    $array = ['key' => 'k', 'value' => 1];
    same([$array, $array, $array], [(array) $pair, $pair->jsonSerialize(), $pair->__serialize()]);
    same('{"key":"k","value":1}', json_encode($pair));
    same("Ds\\Pair Object\n(\n    [key] => k\n    [value] => 1\n)\n", print_r($pair, true));
    same(['object(Ds\Pair)', 2, false], [(string) $pair, count($pair), $pair instanceof Countable]);
    foreach ($pair as $name => $value) {
        $seen[$name] = $value;
    }
    same($array, $seen);
});

contract('serializes', PAIR, function () {
    $payload = 'O:7:"Ds\Pair":2:{s:3:"key";i:1;s:5:"value";i:2;}';
    same($payload, serialize(new Ds\Pair(1, 2)));
    same(['key' => 1, 'value' => 2], unserialize($payload)->toArray());
    same(['key' => null, 'value' => null], unserialize('O:7:"Ds\Pair":0:{}')->toArray());
});

contract('is collected from a cycle', PAIR, function () {
    $pair = new Ds\Pair();
    $pair->value = $pair;
    $watch = WeakReference::create($pair);
    unset($pair);
    gc_collect_cycles();
    same(null, $watch->get());
});

finish();
?>
--EXPECT--
ok
