--TEST--
Record
--FILE--
<?php
require __DIR__ . '/../subclass/classes.inc';

$records = [Ds\Record::class, subclass(Ds\Record::class)];

contract("keys are an array's", $records, function (string $class) {
    [$r, $model] = [new $class(), []];
    foreach (['1', 1, '01', '-5', '-0', true, false, 2.0, '9223372036854775808', ''] as $value => $key) {
        $r[$key] = $model[$key] = $value;
    }
    same(entries($model), entries($r));
    same([true, $model[1], $model[1], $model[2]], [$r->hasKey('2'), $r->get('1'), $r->{'1'}, $r->remove('2')]);
    foreach ([[], new stdClass()] as $key) {
        throws(TypeError::class, '*offset*', fn () => $r[$key] = 1);
    }
});

contract('in every method', $records, function (string $class) {
    $textual = Ds\Map::fromPairs([['1', 'x']]);
    $made = [new $class($textual), $class::fromPairs([['1', 'x']]), (new $class())->merge($textual), (new $class())->xor($textual)];
    foreach ([...$made, (new $class())->prepend('1', 'x'), (new $class())->defaults($textual)] as $r) {
        same([[1, 'x']], entries($r));
    }
    same([1, 0], [count($r->intersect($textual)), count($r->diff($textual))]);
    same([1, 0], [count($r->onlyKeys(['1'])), count($r->exceptKeys(['1']))]);
});

contract('[] appends as in an array', $records, function (string $class) {
    mt_srand(8);
    [$r, $model] = [new $class(['a' => 0, 3 => 0]), ['a' => 0, 3 => 0]];
    for ($step = 0; $step < 300; $step++) {
        $key = array_key_last($model) === 'a' ? 0 : array_key_last($model) + mt_rand(-2, 2);
        switch (mt_rand(0, 4)) {
            case 0: unset($r[$key], $model[$key]); break;
            case 1: $r["$key"] = $model[$key] = $step; break;
            case 2: $r = clone $r; break;
            default: $r[] = $model[] = $step;
        }
    }
    same($model, $r->toArray());
    $r[PHP_INT_MAX] = 1;
    throws(Error::class, 'Cannot add element to the array as the next element is already occupied', fn () => $r[] = 1);
});

contract('entries are properties', $records, function (string $class) {
    $r = new $class(['name' => 'a', 'none' => null, 'zero' => 0]);
    $r->count = 1;
    $r->count++;
    $r->name .= 'b';
    $r->list[] = 1;
    $r->list[] = 2;
    $r->fallback ??= 5;
    same([true, false, false, true], [isset($r->name), isset($r->none), isset($r->absent), empty($r->zero)]);
    unset($r->none, $r->zero, $r->absent);
    same(['name' => 'ab', 'count' => 2, 'list' => [1, 2], 'fallback' => 5], $r->toArray());
    same(null, raises(E_WARNING, "Undefined property: $class::\$absent", fn () => $r->absent));
    same(['none', 4], [$r->absent->deeper ?? 'none', count($r)]);
    throws(OutOfBoundsException::class, 'Key not found', fn () => $r['absent']);
});

contract('nested writes and references leave copies alone', $records, function (string $class) {
    $r = new $class(['list' => [1], 'n' => 1]);
    $copy = clone $r;
    $r->list[] = 2;
    $r['made']['deep'] = 3;
    unset($r->list[0]);
    $reference = &$r->n;
    $reference = 2;
    same([['list' => [1 => 2], 'n' => 2, 'made' => ['deep' => 3]], ['list' => [1], 'n' => 1]], [$r->toArray(), $copy->toArray()]);
});

contract('unsetting inside a missing entry makes none', $records, function (string $class) {
    $r = new $class();
    thrown_by(function () use ($r) {
        unset($r->absent['key']);
    });
    thrown_by(function () use ($r) {
        unset($r['absent']['key']);
    });
    same([], $r->toArray());
});

contract('accessors', $records, function (string $class) {
    $r = new $class();
    same($r, $r->setMyField(1)->setHTMLBody(null)->setLine2('x'));
    same(['my_field' => 1, 'html_body' => null, 'line2' => 'x'], $r->toArray());
    same([1, true, false], [$r->getMyField(), $r->hasHtmlBody(), $r->hasOther()]);
    same(false, $r->unsetMyField()->hasMyField());
    throws(OutOfBoundsException::class, "$class::getMyField(): Key \"my_field\" not found", fn () => $r->getMyField());
    throws(ArgumentCountError::class, "$class::setName() expects exactly 1 argument, 0 given", fn () => $r->setName());
    foreach (['frobnicate', 'settle', 'set', 'hash'] as $name) {
        throws(BadMethodCallException::class, "Call to undefined method $class::$name()", fn () => $r->$name());
    }
});

contract('real methods and declared properties win', [Ds\Record::class], function (string $class) {
    $class = subclass($class, 'public string $name = "declared"; public function getName(): string { return "method"; }');
    $r = new $class(['name' => 'entry', 'path' => 'entry']);
    same(['declared', 'method', 'entry', 'entry'], [$r->name, $r->getName(), $r['name'], $r->getPath('name')]);
    $r->name = 'changed';
    same('entry', $r['name']);
});

contract('properties and accessors obey the rules', [Ds\Record::class], function (string $class) {
    $r = $class::of('string', 'int', ['n' => PHP_INT_MAX - 1]);
    $r->n++;
    throws(TypeError::class, '* only int values, float given', fn () => $r->n++);
    throws(TypeError::class, '* only int values, string given', fn () => $r->setN('x'));
    throws(TypeError::class, '* only string keys, int given', fn () => $r['1'] = 1);
    throws(TypeError::class, '* only string keys, int given', fn () => $r[] = 1);
    same(['n' => PHP_INT_MAX], $r->toArray());
});

contract('fromRecursive() makes every level a record', $records, function (string $class) {
    $r = $class::fromRecursive(json_decode('{"db": {"hosts": ["a"]}}'));
    $r->db->hosts[] = 'b';
    same([$class, true, ['db' => ['hosts' => ['a', 'b']]]], [$r->db->hosts::class, $r instanceof Ds\Map, $r->toArrayRecursive()]);
});

contract('[] goes on from a negative key', $records, function (string $class) {
    $r = new $class([-5 => 1]);
    $r[] = 2;
    same([-5 => 1, -4 => 2], $r->toArray());
});

contract('a reference to a missing entry makes it', $records, function (string $class) {
    $r = new $class();
    preg_match('/a/', 'a', $r->found);
    same(['found' => ['a']], $r->toArray());
});

finish();
?>
--EXPECT--
ok
