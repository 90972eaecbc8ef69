--TEST--
json_encode() gives a list, or for a Map an object
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('is a list', array_diff(COLLECTIONS, [Ds\Map::class]), function (string $class) {
    $c = filled($class, [3, 2.5, 1]);
    same(['[3,2.5,1]', [3, 2.5, 1]], [json_encode($c), $c->jsonSerialize()]);
    same('[]', json_encode(new $class()));
    same('[{"a":[1]}]', json_encode(filled($class, [new Ds\Map(['a' => new Ds\Set([1])])])));
    holds([3, 2.5, 1], $c);
});

contract('is an object', [Ds\Map::class], function () {
    same('{}', json_encode(new Ds\Map()));
    same('{"0":10,"1":20}', json_encode(new Ds\Map([10, 20])));
    same('{"a":1}', json_encode(new Ds\Map(["\0hidden" => 0, 'a' => 1])));
    $object = (new Ds\Map(['a' => 1, 5 => 2]))->jsonSerialize();
    same([stdClass::class, 1, 2], [$object::class, $object->a, $object->{'5'}]);
});

contract('refuses a cycle', SEQUENCES, function (string $class) {
    $c = new $class();
    $c[] = $c;
    throws(JsonException::class, 'Recursion detected', fn () => json_encode($c, JSON_THROW_ON_ERROR));
});

finish();
?>
--EXPECT--
ok
