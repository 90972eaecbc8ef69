<?php

/**
 * Checks that state their expectation beside the call, so that one test serves several classes.
 * A test lists contracts and calls finish(), which prints `ok`; each broken check prints a line.
 */

declare(strict_types=1);

require __DIR__ . '/collections.inc';

final class Checks
{
    public static string $contract = '';
    public static int $made = 0;
    public static int $failed = 0;

    public static function record(bool $holds, mixed $expected, mixed $actual): void
    {
        self::$made++;
        if (!$holds) {
            self::fail('expected ' . self::show($expected) . ', got ' . self::show($actual), debug_backtrace());
        }
    }

    /** @param list<array<string, mixed>> $trace */
    public static function fail(string $problem, array $trace): void
    {
        self::$failed++;
        $inTest = array_filter($trace, fn (array $frame): bool => ($frame['file'] ?? '') === get_included_files()[0]);
        // run-tests.php runs the FILE section alone, which starts three lines into the phpt.
        echo self::$contract, ', line ', (reset($inTest)['line'] ?? -3) + 3, ": $problem\n";
    }

    private static function show(mixed $value): string
    {
        return match (true) {
            is_object($value) => $value::class . '#' . spl_object_id($value),
            is_array($value) && array_is_list($value) => '[' . implode(', ', array_map(self::show(...), $value)) . ']',
            is_array($value) => self::show(array_keys($value)) . ' => ' . self::show(array_values($value)),
            default => var_export($value, true),
        };
    }
}

/**
 * Runs $body once for each class. It must make a check, and throw nothing.
 *
 * @param list<class-string> $classes
 * @param Closure(class-string): void $body
 */
function contract(string $name, array $classes, Closure $body): void
{
    foreach ($classes as $class) {
        Checks::$contract = "$class: $name";
        $madeBefore = Checks::$made;
        try {
            $body($class);
            if (Checks::$made === $madeBefore) {
                Checks::fail('checks nothing', debug_backtrace());
            }
        } catch (Throwable $error) {
            $origin = ['file' => $error->getFile(), 'line' => $error->getLine()];
            Checks::fail('uncaught ' . $error::class . ': ' . $error->getMessage(), [$origin, ...$error->getTrace()]);
        }
    }
}

function finish(): void
{
    echo Checks::$made > 0 && Checks::$failed === 0 ? "ok\n" : Checks::$failed . ' of ' . Checks::$made . " failed\n";
}

/** As `===`, except that NAN is itself and -0.0 is not 0.0. */
function identical(mixed $a, mixed $b): bool
{
    if (is_array($a) && is_array($b)) {
        return array_keys($a) === array_keys($b) && !in_array(false, array_map(identical(...), $a, $b), true);
    }
    return is_float($a) && is_float($b) ? var_export($a, true) === var_export($b, true) : $a === $b;
}

function same(mixed $expected, mixed $actual): void
{
    Checks::record(identical($expected, $actual), $expected, $actual);
}

/**
 * Checks a collection's values and their order, without draining it.
 *
 * @param list<mixed> $expected
 */
function holds(array $expected, Ds\Collection $collection): void
{
    same([count($expected), $expected], [count($collection), values($collection)]);
}

/** In $pattern, `*` stands for any text. */
function matches(string $pattern, string $text): bool
{
    return preg_match('/^' . str_replace('\*', '.*', preg_quote($pattern, '/')) . '$/sD', $text) === 1;
}

/** Checks for exactly this class, and a message that matches(). Returns what was thrown. */
function throws(string $class, string $message, Closure $action): ?Throwable
{
    $error = thrown_by($action);
    $actual = $error ? $error::class . ': ' . $error->getMessage() : 'no exception';
    Checks::record(matches("$class: $message", $actual), "$class: $message", $actual);
    return $error;
}

function thrown_by(Closure $action): ?Throwable
{
    try {
        $action();
        return null;
    } catch (Throwable $error) {
        return $error;
    }
}

/** Checks that $action raises one diagnostic, whose message matches(). Returns its result. */
function raises(int $level, string $message, Closure $action): mixed
{
    $raised = [];
    set_error_handler(function (int $level, string $message) use (&$raised): void {
        $raised[] = "level $level: $message";
    });
    try {
        return $action();
    } finally {
        restore_error_handler();
        $expected = "level $level: $message";
        Checks::record(count($raised) === 1 && matches($expected, $raised[0]), [$expected], $raised);
    }
}

/** As raises(), for a diagnostic that PHP has from some version on. Before that there must be none. */
function raises_since(int $versionId, int $level, string $message, Closure $action): mixed
{
    return PHP_VERSION_ID >= $versionId ? raises($level, $message, $action) : $action();
}
