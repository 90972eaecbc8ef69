<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Ds\Bench\Build;
use Ds\Bench\Row;
use Ds\Bench\Side;

/** Keys that collide in a naive table may cost three times what random keys of the same type and length do. */
final class Collisions
{
    private const FLOOR = 1 / 3;

    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        $randomKinds = [
            'steps-of-4096' => 'random-ints',
            'steps-of-2^20' => 'random-ints',
            'steps-of-2^32' => 'random-ints',
            'equal-hash-strings' => 'long-strings',
        ];
        foreach ($randomKinds as $kind => $randomKind) {
            foreach (['put' => Maps::put(...), 'get' => Maps::get(...)] as $method => $job) {
                yield new Row(
                    "collide/Map/$method/$kind",
                    self::FLOOR,
                    $job($kind),
                    against: new Side('random keys', Build::Ours, $job($randomKind)),
                    floorAtMillion: self::FLOOR,
                );
            }
        }
    }
}
