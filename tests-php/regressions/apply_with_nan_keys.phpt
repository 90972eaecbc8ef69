--TEST--
apply() tells NAN keys apart, also after the table has been compacted
--FILE--
<?php
$map = new Ds\Map(['removed' => 0]);
$map->put(NAN, 1);
$map->remove('removed');
$map->reverse();
$map->put(NAN, 2);
$map->apply(fn ($key, $value) => $value * 10);
echo json_encode($map->values()), "\n";
?>
--EXPECT--
[10,20]
