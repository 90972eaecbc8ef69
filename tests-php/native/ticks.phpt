--TEST--
A tick function sees every call
--FILE--
<?php
$ticks = 0;
register_tick_function(function () use (&$ticks) {
    $ticks++;
});
declare(ticks=1) {
    $double = function ($x) {
        $twice = $x * 2;
        return $twice;
    };
}

$ticks = 0;
array_map($double, range(1, 300));
[$expected, $ticks] = [$ticks, 0];
Ds\Vector::range(1, 300)->map($double);
var_dump($ticks === $expected);
?>
--EXPECT--
bool(true)
