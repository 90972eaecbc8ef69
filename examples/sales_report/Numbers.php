<?php

declare(strict_types=1);

namespace SalesReport;

/** Reads the numbers of one file, which must agree on their decimal mark and currency. */
final class Numbers
{
    private const SPELLINGS = [
        'point' => '/^([0-9]*|[1-9][0-9]{0,2}([, \'’])[0-9]{3}(?:\2[0-9]{3})*)(?:\.([0-9]+))?$/u',
        'comma' => '/^([0-9]*|[1-9][0-9]{0,2}([. \'’])[0-9]{3}(?:\2[0-9]{3})*)(?:,([0-9]+))?$/u',
    ];

    private ?string $currency = null;

    /** @param 'point'|'comma'|null $mark if null, the first number that shows it decides */
    public function __construct(private ?string $mark)
    {
    }

    public function parse(string $text): float
    {
        // Neither a whole number nor scientific notation can be read in two ways.
        if (preg_match('/^-?(?:\d+|\d(?:[.,]\d+)?E[-+]?\d+)$/i', $text)) {
            return (float) strtr($text, ',', '.');
        }
        // Accountants write a negative amount in brackets.
        $signed = preg_replace(['/^\((.*)\)$/', '/−/u'], ['-$1', '-'], $this->withoutCurrency($text));
        $readings = self::readings(preg_replace('/^[-+] ?/', '', $signed));
        if ($readings === []) {
            throw new BadInput("\"$text\" is not a number");
        }
        if (count($readings) === 1) {
            $this->mark ??= array_key_first($readings);
        } elseif ($this->mark === null && $readings['point'] !== $readings['comma']) {
            throw new BadInput("\"$text\" can be read in two ways; give --decimal=point or --decimal=comma");
        }
        $number = $readings[$this->mark ?? 'point']
            ?? throw new BadInput("\"$text\" does not fit a file whose decimal mark is a $this->mark");
        return str_starts_with($signed, '-') ? -$number : $number;
    }

    /** @return array<string, float> by each decimal mark that fits */
    private static function readings(string $digits): array
    {
        $readings = [];
        foreach (self::SPELLINGS as $mark => $pattern) {
            if ($digits !== '' && preg_match($pattern, $digits, $parts)) {
                $readings[$mark] = (float) (preg_replace('/\D/', '', $parts[1]) . '.' . ($parts[3] ?? '0'));
            }
        }
        return $readings;
    }

    private function withoutCurrency(string $text): string
    {
        if (!preg_match('/^(?|([-−(]?)(\p{Sc}) ?(.*)|(.*?) ?(\p{Sc})(\)?))$/u', $text, $parts)) {
            return $text;
        }
        if ($parts[2] !== ($this->currency ??= $parts[2])) {
            throw new BadInput("\"$text\" is not in $this->currency, as earlier amounts are");
        }
        return $parts[1] . $parts[3];
    }
}
