--TEST--
A large toArray() is an ordinary array, and large buffers keep their contents as they grow
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('gives an array that PHP can go on with', [Ds\Vector::class, Ds\Map::class], function (string $class) {
    // Around the sizes at which an array's block is large, and a mapping of its own.
    foreach ([8192, 8193, 70_000] as $size) {
        $expected = $class === Ds\Map::class ? array_flip(preg_filter('/^/', 'k', range(1, $size))) : range(1, $size);
        $actual = (new $class($expected))->toArray();
        $steps = [
            function (&$array) { $array[] = 'next'; },
            function (&$array) { unset($array[array_key_first($array)]); },
            function (&$array) { $array['name'] = isset($array['k9'], $array['absent']) . ($array[9] ?? $array['k9']); },
            function (&$array) { $array = array_reverse($array, true); },
        ];
        foreach ($steps as $step) {
            $step($expected);
            $step($actual);
            same(true, $expected === $actual);
        }
    }
});

contract('grows side by side', [Ds\Deque::class], function () {
    [$ints, $map] = [new Ds\Deque(), new Ds\Map()];
    $size = 400_000;
    for ($i = 1; $i <= $size; ++$i) {
        $i % 2 ? $ints->push($i) : $ints->unshift($i);
        $i % 2 and $map[$i * 7919] = $i;
    }
    same([$size * ($size + 1) / 2, $size, $size - 1], [$ints->sum(), $ints->first(), $ints->last()]);
    same([($size / 2) ** 2, 1, $size - 1], [$map->sum(), $map[7919], $map[($size - 1) * 7919]]);
});

finish();
?>
--EXPECT--
ok
