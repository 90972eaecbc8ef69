--TEST--
PropertyAccess reads a Record with brackets, or by name with magic calls
--EXTENSIONS--
ctype
--SKIPIF--
<?php
require __DIR__ . '/frameworks.inc';
skip_without_symfony('PropertyAccess');
?>
--FILE--
<?php
require __DIR__ . '/frameworks.inc';
require __DIR__ . '/../support/contract.inc';
load_symfony('PropertyAccess');

use Symfony\Component\PropertyAccess\{Exception\NoSuchPropertyException, PropertyAccess};

$plain = PropertyAccess::createPropertyAccessor();
$magic = PropertyAccess::createPropertyAccessorBuilder()->enableMagicCall()->getPropertyAccessor();

contract('brackets need no setting', [Ds\Record::class, Ds\Map::class], function (string $class) use ($plain) {
    $record = $class::fromRecursive(['address' => ['city' => 'Oslo'], 'count' => 7]);
    $plain->setValue($record, '[address][zip]', '0150');
    same(['Oslo', '0150'], [$plain->getValue($record, '[address][city]'), $record['address']['zip']]);
    same([7, null], [$plain->getValue($record, '[count]'), $plain->getValue($record, '[absent]')]);
});

contract('names need magic calls', [Ds\Record::class], function () use ($plain, $magic) {
    $record = Ds\Record::fromRecursive(['address' => ['post_code' => '0150', 'houseNumber' => 1]]);
    throws(NoSuchPropertyException::class, '*', fn () => $plain->getValue($record, 'address.post_code'));
    $magic->setValue($record, 'address.houseNumber', 2);
    same(['0150', 2], [$magic->getValue($record, 'address.post_code'), $record['address']['houseNumber']]);
    throws(OutOfBoundsException::class, '*', fn () => $magic->getValue($record, 'absent'));
});

contract('a method wins over an entry, with or without the setting', [Ds\Record::class], function () use ($plain, $magic) {
    foreach ([$plain, $magic] as $accessor) {
        $record = new Ds\Record(['count' => 7, 'clear' => true]);
        same(2, $accessor->getValue($record, 'count'));
        $accessor->getValue($record, 'clear');
        holds([], $record);
    }
});

finish();
?>
--EXPECT--
ok
