<?php

/** Finds other people's programs, as Debian installs them, and runs them beside the extension. */

declare(strict_types=1);

require_once __DIR__ . '/../support/directory.inc';

const STUBS = __DIR__ . '/../../stubs';
const DEBIAN_LIBRARIES = '/usr/share/php';

/** For a SKIPIF section: `skip_without('Twig')`. */
function skip_without(string $library): void
{
    if (!is_dir(DEBIAN_LIBRARIES . "/$library")) {
        exit("skip $library is not installed");
    }
}

function load_library(string $library): void
{
    set_include_path(DEBIAN_LIBRARIES);
    require_once "$library/autoload.php";
}

/** Loads PHPUnit and makes the comparator loadable, as Composer would. */
function load_phpunit(): void
{
    set_include_path(DEBIAN_LIBRARIES);
    require_once 'PHPUnit/Autoload.php';
    spl_autoload_register(function (string $class): void {
        if (str_starts_with($class, 'Ds\\PHPUnit\\')) {
            require STUBS . '/src/' . substr($class, strlen('Ds\\PHPUnit\\')) . '.php';
        }
    });
}

/** Whether assertEquals() passes. It must say the same with the two sides swapped. */
function phpunit_finds_equal(mixed $a, mixed $b, mixed ...$options): bool
{
    $verdicts = [];
    foreach ([[$a, $b], [$b, $a]] as [$expected, $actual]) {
        $verdicts[] = (new PHPUnit\Framework\Constraint\IsEqual($expected, ...$options))->evaluate($actual, '', true);
    }
    return $verdicts[0] === $verdicts[1] ? $verdicts[0] : throw new LogicException('The comparison is lopsided');
}

/**
 * Runs Debian's PHP program `$name`, with those of the extensions that are not compiled in.
 *
 * @param list<string> $extensions
 * @param list<string> $arguments
 * @param list<string> $options for PHP
 */
function run_program(string $name, array $extensions, array $arguments, array $options = []): ChildResult
{
    $builtIn = explode("\n", strtolower(run_php(['-m'])->stdout));
    array_push($options, '-d', 'include_path=' . DEBIAN_LIBRARIES, '-d', 'error_reporting=' . (E_ALL & ~E_DEPRECATED));
    foreach (array_diff($extensions, $builtIn) as $extension) {
        array_push($options, '-d', "extension=$extension");
    }
    return run_php([...$options, "/usr/bin/$name", ...$arguments]);
}
