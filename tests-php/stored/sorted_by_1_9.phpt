--TEST--
A sorted collection that 1.9 wrote in the order of <=> opens with every distinct key
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

$payloads = file(__DIR__ . '/fixtures/sorted-1.9.txt', FILE_IGNORE_NEW_LINES);
contract('opens', array_keys($payloads), function (int $line) use ($payloads) {
    // The same items, read as a Vector, show what was stored.
    $items = unserialize(preg_replace('/^O:\d+:"[^"]+"/', 'O:9:"Ds\\Vector"', $payloads[$line]))->toArray();
    $opened = unserialize($payloads[$line]);
    $isMap = $opened instanceof Ds\SortedMap;
    $keys = $isMap ? array_column($items, 0) : $items;
    same(count(array_unique(array_map(serialize(...), $keys))), count($opened));
    same([], array_filter($keys, fn ($key) => !($isMap ? $opened->hasKey($key) : $opened->contains($key))));
});
echo count($payloads), " payloads\n";
finish();
?>
--EXPECT--
7 payloads
ok
