--TEST--
A SortedMap's verbs match keys as its comparator does
--FILE--
<?php
require __DIR__ . '/receivers.inc';

contract('matches keys by its comparator', [Ds\SortedMap::class], function (string $class) {
    $c = new $class(['a' => 1, 'b' => 2], strcasecmp(...));
    same(['a' => 1, 'b' => 2, 'C' => 3], $c->defaults(['A' => 0, 'C' => 3])->toArray());
    same([[1], [2]], [read($c->onlyKeys(['A'])), read($c->exceptKeys(['A']))]);
    same(1, $c->getPath('A'));
});

finish();
?>
--EXPECT--
ok
