--TEST--
The normalizer reads the lists and numbers of XML
--EXTENSIONS--
ctype
dom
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

#[Ds\Of('int')]
final class Counts extends Ds\Vector {}

final class Stock { public Counts $counts; }

contract('XML has only strings, and no lists', [Stock::class], function (string $class) {
    foreach ([[], [7], [7, 8]] as $counts) {
        $stock = new Stock();
        $stock->counts = new Counts($counts);
        holds($counts, serializer()->deserialize(serializer()->serialize($stock, 'xml'), $class, 'xml')->counts);
    }
});

contract('a list of one object', [Order::class], function (string $class) {
    $line = serializer()->deserialize('<o><lines><sku>tea</sku><quantity>2</quantity></lines></o>', $class, 'xml')->lines[0];
    same(['tea', 2], [$line->sku, $line->quantity]);
});

finish();
?>
--EXPECT--
ok
