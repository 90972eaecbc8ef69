<?php

declare(strict_types=1);

namespace SalesReport;

/** Reads the dates of one file, as days since 1970. They must agree on whether the day or the month is first. */
final class Dates
{
    private const SECONDS_A_DAY = 86_400;
    private const TIME = '/(?:T|,? )\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[AP]M|Z|UTC|[-+]\d\d:?\d\d)?$/i';
    private const WITH_MONTH_NAME = ['j M Y', 'j-M-Y', 'M j, Y', 'M j Y'];

    private readonly bool $orderIsGiven;

    /** @param 'dmy'|'mdy'|null $order if null, the first date that shows it decides */
    public function __construct(private ?string $order)
    {
        $this->orderIsGiven = $order !== null;
    }

    public static function format(int $day): string
    {
        return gmdate('Y-m-d', $day * self::SECONDS_A_DAY);
    }

    /** An order belongs to the day that is written, whatever time and zone follow it. */
    public function parse(string $text): int
    {
        $date = preg_replace(self::TIME, '', $text);
        if (preg_match('~^(\d{4})([-/.])(\d\d?)\2(\d\d?)$~', $date, $parts)) {
            $day = self::day((int) $parts[1], (int) $parts[3], (int) $parts[4]);
        } elseif (preg_match('~^(\d\d?)([-/.])(\d\d?)\2(\d\d|\d{4})$~', $date, $parts)) {
            $day = $this->withYearLast($date, (int) $parts[1], (int) $parts[3], $parts[4]);
        } else {
            $day = self::withMonthName($date);
        }
        return $day ?? throw new BadInput("\"$text\" is not a date; write it as YYYY-MM-DD");
    }

    private function withYearLast(string $text, int $first, int $second, string $yearDigits): ?int
    {
        // In 26/03/02, even the year could be at either end.
        $isShort = strlen($yearDigits) === 2;
        $year = $isShort ? (int) date_create_immutable_from_format('!y', $yearDigits)->format('Y') : (int) $yearDigits;
        $readings = array_filter(
            ['dmy' => self::day($year, $second, $first), 'mdy' => self::day($year, $first, $second)],
            is_int(...),
        );
        if ($readings === []) {
            return null;
        }
        if (str_contains($text, '.')) {
            // Where dates are written with dots, the day is first.
            $this->order ??= 'dmy';
        } elseif (count($readings) === 1) {
            $this->order ??= array_key_first($readings);
        }
        if ($isShort ? !$this->orderIsGiven : $this->order === null && $first !== $second) {
            throw new BadInput("\"$text\" can be read in more than one way; give --dates=dmy or --dates=mdy");
        }
        return $readings[$this->order ?? 'dmy']
            ?? throw new BadInput("\"$text\" does not fit a file whose dates are $this->order");
    }

    private static function withMonthName(string $text): ?int
    {
        foreach (self::WITH_MONTH_NAME as $format) {
            $parts = date_parse_from_format($format, $text);
            if ($parts['error_count'] === 0) {
                return self::day($parts['year'], $parts['month'], $parts['day']);
            }
        }
        return null;
    }

    private static function day(int $year, int $month, int $day): ?int
    {
        return $year >= 1900 && checkdate($month, $day, $year)
            ? intdiv(gmmktime(0, 0, 0, $month, $day, $year), self::SECONDS_A_DAY)
            : null;
    }
}
