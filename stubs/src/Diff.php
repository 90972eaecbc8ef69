<?php

declare(strict_types=1);

namespace Ds\PHPUnit;

use Closure;
use SebastianBergmann\Comparator\ComparisonFailure;
use SebastianBergmann\Exporter\Exporter;

/**
 * Collects two collections line by line, with matching entries side by side, for PHPUnit's report.
 *
 * @internal
 */
final class Diff
{
    /** @var list<string> */
    private array $expectedLines = [];
    /** @var list<string> */
    private array $actualLines = [];
    private bool $differs;

    /** @param Closure(mixed, mixed): ?ComparisonFailure $compare */
    public function __construct(
        private readonly object $expected,
        private readonly object $actual,
        private readonly Closure $compare,
    ) {
        $this->differs = $expected::class !== $actual::class;
    }

    /** Shows a value in full, on one line. PHPUnit's exporter would show any collection inside it as empty. */
    public static function export(mixed $value): string
    {
        return is_object($value) || is_array($value)
            ? preg_replace(['/\n\s*\(/', '/\n\s*/'], [' (', ' '], rtrim(print_r($value, true)))
            : (new Exporter())->export($value);
    }

    /**
     * @param array<string, mixed> $expected
     * @param array<string, mixed> $actual
     */
    public function addByLabel(array $expected, array $actual): void
    {
        foreach ($expected as $label => $value) {
            if (array_key_exists($label, $actual)) {
                $this->addBoth($label, $value, $actual[$label]);
            } else {
                $this->addMissing($label, $value);
            }
        }
        foreach (array_diff_key($actual, $expected) as $label => $value) {
            $this->addUnexpected($label, $value);
        }
    }

    public function addBoth(string $label, mixed $expected, mixed $actual): void
    {
        $failure = ($this->compare)($expected, $actual);
        if ($failure === null) {
            $this->addEqual($label, $expected);
            return;
        }
        $this->differs = true;
        $this->expectedLines[] = $label . ($failure->getExpectedAsString() ?: self::export($expected));
        $this->actualLines[] = $label . ($failure->getActualAsString() ?: self::export($actual));
    }

    public function addEqual(string $label, mixed $value): void
    {
        $this->expectedLines[] = $this->actualLines[] = $label . self::abbreviate($value);
    }

    public function addMissing(string $label, mixed $value): void
    {
        $this->differs = true;
        $this->expectedLines[] = $label . self::export($value);
    }

    public function addUnexpected(string $label, mixed $value): void
    {
        $this->differs = true;
        $this->actualLines[] = $label . self::export($value);
    }

    /** @throws ComparisonFailure */
    public function assertEmpty(): void
    {
        if ($this->differs) {
            // By name, because PHPUnit 10 dropped the parameter before it.
            throw new ComparisonFailure(
                $this->expected,
                $this->actual,
                self::block($this->expected, $this->expectedLines),
                self::block($this->actual, $this->actualLines),
                message: 'Failed asserting that two collections are equal.',
            );
        }
    }

    private static function abbreviate(mixed $value): string
    {
        return is_object($value) ? get_debug_type($value) . ' (...)' : (new Exporter())->shortenedExport($value);
    }

    /** @param list<string> $lines */
    private static function block(object $collection, array $lines): string
    {
        return str_replace("\n", "\n    ", implode("\n", [get_debug_type($collection) . ' (', ...$lines])) . "\n)";
    }
}
