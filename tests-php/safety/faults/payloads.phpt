--TEST--
Every class survives a round trip, and refuses a malformed payload or stays consistent
--FILE--
<?php
require __DIR__ . '/../../support/safety/faults.inc';

const BODIES = [
    'C' => ['s:1:"k";i:5;', 'i:1;i:2;i:3;', 'i:1;s:9:"x', 'R:7;', 'i:1;R:2;', 'r:1;r:1;'],
    'O' => [
        'i:0;i:1;', 'i:0;a:0:{}', 'i:0;a:1:{i:0;i:1;}', 's:1:"k";N;', 'i:0;a:2:{i:5;i:1;i:6;i:2;}', 'i:0;R:1;',
        'i:0;a:2:{i:0;r:1;i:1;r:1;}', 'i:0;a:2:{i:0;i:1;i:1;R:2;}', "s:8:\"\0*\0pairs\";a:1:{i:0;N;}",
    ],
];

in_every_class_with(['__serialize'], 'round trip', function (string $class) {
    foreach (array_filter(['', 'igbinary_'], fn ($prefix) => function_exists("{$prefix}serialize")) as $prefix) {
        foreach ($class === 'Ds\Pair' ? [INITIAL_NUMBERS] : [[], INITIAL_NUMBERS] as $numbers) {
            $stored = [new_subject($class, Filling::Objects, $numbers), 'end'];
            $restored = "{$prefix}unserialize"("{$prefix}serialize"($stored));
            Problems::unlessSame([$class, audit($stored)], [$restored[0]::class, audit($restored)], "{$prefix}serialize");
        }
    }
});

in_every_class_with([], 'malformed payloads', function (string $class) {
    if ($class === EnumerableUser::class) {
        return false;
    }
    foreach (BODIES as $format => $bodies) {
        foreach ($bodies as $body) {
            $size = $format === 'C' ? strlen($body) : 1;
            try {
                $c = unserialize(sprintf('%s:%d:"%s":%d:{%s}', $format, strlen($class), $class, $size, $body));
                // An immutable that holds itself cannot be hashed, and a Page without items says so when read.
                $c instanceof Ds\Hashable && $c->hash();
                $c instanceof Ds\Page && count($c);
            } catch (Throwable $error) {
                Problems::ifPanic($error);
                continue;
            }
            audit($c);
        }
    }
});

done();
?>
--EXPECT--
ok
