<?php

declare(strict_types=1);

require_once __DIR__ . '/../support/child.inc';

/** An installed analyser, and how to run it on the project in the working directory. */
enum Analyser: string
{
    case PHPStan = 'phpstan';
    case Psalm = 'psalm';

    /** What they need of PHP, since they run without a php.ini that might load another ds. */
    private const EXTENSIONS = ['ctype', 'dom', 'iconv', 'mbstring', 'phar', 'posix', 'simplexml', 'tokenizer'];

    public function path(): ?string
    {
        $named = getenv('DS_' . strtoupper($this->value));
        $onPath = preg_filter('/$/', "/$this->value", explode(PATH_SEPARATOR, (string) getenv('PATH')));
        return $named ? (realpath($named) ?: $named) : (current(array_filter($onPath, is_file(...))) ?: null);
    }

    public function absence(): string
    {
        return "$this->name is not on PATH, and DS_" . strtoupper($this->value) . ' does not name it';
    }

    /** An expression statement that makes the analyser report the type. */
    public function trace(string $expression): string
    {
        return match ($this) {
            self::PHPStan => "\\PHPStan\\dumpType($expression);",
            self::Psalm => "/** @psalm-trace \$traced */ \$traced = $expression;",
        };
    }

    /** @return list<array{file: string, line: int, kind: string, message: string}> a traced type has the kind `type` */
    public function run(?string $library): array
    {
        $arguments = match ($this) {
            // --debug keeps it in this process, and so with these extensions.
            self::PHPStan => ['analyse', '--debug', '--error-format=json'],
            self::Psalm => ['--threads=1', '--scan-threads=1', '--no-cache', '--no-progress', '--output-format=json'],
        };
        $result = run_command(
            [...self::php($library), $this->path(), ...$arguments],
            // Stops Psalm from restarting PHP with other settings.
            environment: ['PSALM_ALLOW_XDEBUG' => '1'],
        );
        $report = preg_match('/^[[{].*/ms', $result->stdout, $json) ? json_decode($json[0], true) : null;
        if (!is_array($report)) {
            throw new RuntimeException("$this->name gave no report:\n$result->stdout$result->stderr");
        }
        return [...$this === self::PHPStan ? self::readPhpStan($report) : self::readPsalm($report)];
    }

    /** @return list<string> */
    private static function php(?string $library): array
    {
        $command = [PHP_BINARY, '-n', '-d', 'memory_limit=2G', '-d', 'display_errors=stderr'];
        $isShared = fn (string $name): bool => is_file(ini_get('extension_dir') . "/$name.so");
        foreach (array_filter([...array_filter(self::EXTENSIONS, $isShared), $library]) as $extension) {
            array_push($command, '-d', "extension=$extension");
        }
        return $command;
    }

    private static function readPhpStan(array $report): iterable
    {
        foreach ($report['errors'] as $message) {
            yield ['file' => '', 'line' => 0, 'kind' => 'general', 'message' => $message];
        }
        foreach ($report['files'] as $file => ['messages' => $messages]) {
            foreach ($messages as $found) {
                $kind = str_replace('phpstan.dumpType', 'type', $found['identifier'] ?? '');
                $message = str_replace('Dumped type: ', '', $found['message']);
                yield ['file' => $file, 'line' => (int) $found['line'], 'kind' => $kind, 'message' => $message];
            }
        }
    }

    private static function readPsalm(array $report): iterable
    {
        foreach ($report as $found) {
            $kind = $found['type'] === 'Trace' ? 'type' : $found['type'];
            $message = str_replace('$traced: ', '', $found['message']);
            ['file_path' => $file, 'line_from' => $line] = $found;
            yield ['file' => $file, 'line' => $line, 'kind' => $kind, 'message' => $message];
        }
    }
}
