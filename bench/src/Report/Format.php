<?php

declare(strict_types=1);

namespace Ds\Bench\Report;

use Ds\Bench\Unit;

/** Numbers as every report shows them. */
final class Format
{
    /** About three significant digits. */
    public static function number(?float $value): string
    {
        return match (true) {
            $value === null => '',
            $value >= 100 => number_format($value),
            $value >= 10 => number_format($value, 1),
            default => number_format($value, $value >= 0.1 ? 2 : 3),
        };
    }

    public static function cost(?float $cost, Unit $unit): string
    {
        return match (true) {
            $cost === null => '',
            $unit === Unit::Nanoseconds && $cost >= 10_000 => self::number($cost / 1000) . ' µs',
            default => self::number($cost) . " $unit->value",
        };
    }

    public static function ratio(?float $ratio): string
    {
        return $ratio === null ? '' : self::number($ratio) . '×';
    }

    public static function floor(?float $floor): string
    {
        return $floor === null ? '' : round($floor, 2) . '×';
    }
}
