<?php

declare(strict_types=1);

require_once __DIR__ . '/Analyser.inc';
require_once __DIR__ . '/EveryMethod.inc';

/**
 * Holds an analyser to the comments in fixtures/. Anything else that it reports is a failure too.
 *
 *     $expression; // is TYPE
 *     $statement; // bug KIND
 *
 * Where the two analysers differ, a comment gives PHPStan's answer, then ` / ` and Psalm's. The bug `-` is none.
 */
final class Fixtures
{
    private const BRACKETS = '([<{](?:[^<>{}]++|(?1))*[>}])';

    public int $types = 0;
    public int $bugs = 0;
    /** @var list<string> */
    public array $failures = [];
    /** @var array<string, string> by `file:line` */
    private array $expectedTypes = [];
    /** @var array<string, string> by `file:line` */
    private array $expectedBugs = [];
    /** @var array<string, string> by `file:line` */
    private array $expressions = [];

    public function __construct(private readonly Analyser $analyser, ?string $library)
    {
        $project = sys_get_temp_dir() . '/ds-analysis-' . bin2hex(random_bytes(6));
        mkdir("$project/src", recursive: true);
        $origin = getcwd();
        putenv('DS_' . strtoupper($analyser->value) . "={$analyser->path()}"); // it may be relative
        try {
            chdir($project);
            self::install();
            foreach (glob(__DIR__ . '/fixtures/*.inc') as $path) {
                $name = basename($path, '.inc');
                file_put_contents("src/$name.php", $this->prepare($name, file($path)));
            }
            file_put_contents('src/methods.php', $this->prepare('methods', EveryMethod::lines()));
            $this->compare($analyser->run($library));
        } finally {
            chdir($origin);
            run_command(['rm', '-rf', $project]);
        }
    }

    /** Sets the project up as stubs/README.md says. */
    private static function install(): void
    {
        file_put_contents('composer.json', json_encode([
            'repositories' => [['type' => 'path', 'url' => dirname(__DIR__, 2) . '/stubs'], ['packagist.org' => false]],
            // Requiring ext-ds turns Psalm's own stubs on.
            'require' => ['ext-ds' => '*', 'ds-php/stubs' => '*@dev'],
            'config' => ['platform-check' => false],
        ]));
        $result = run_command(['composer', 'install', '--no-interaction', '--ignore-platform-req=ext-ds']);
        $result->status === 0 || throw new RuntimeException("Composer failed:\n$result->stderr");
        copy(__DIR__ . '/phpstan.neon', 'phpstan.neon');
        copy(__DIR__ . '/psalm.xml', 'psalm.xml');
    }

    /** @param list<string> $lines */
    private function prepare(string $name, array $lines): string
    {
        foreach ($lines as $index => $line) {
            if (!preg_match('~^(.*) // (is|bug) (.+)$~', $line, $match)) {
                continue;
            }
            $answers = explode(' / ', $match[3]);
            $answer = $this->analyser === Analyser::PHPStan ? $answers[0] : end($answers);
            $place = "$name:" . ($index + 1);
            if ($match[2] === 'is') {
                $this->expectedTypes[$place] = $answer;
                $this->expressions[$place] = trim($match[1]);
                $lines[$index] = $this->analyser->trace(rtrim($match[1], ';')) . "\n";
            } elseif ($answer !== '-') {
                $this->expectedBugs[$place] = $answer;
            }
        }
        return implode($lines);
    }

    /** @param list<array{file: string, line: int, kind: string, message: string}> $findings */
    private function compare(array $findings): void
    {
        $types = $bugs = [];
        foreach ($findings as ['file' => $file, 'line' => $line, 'kind' => $kind, 'message' => $message]) {
            $place = basename($file, '.php') . ":$line";
            if ($kind === 'type') {
                $types[$place] = $message;
            } elseif ($kind === ($this->expectedBugs[$place] ?? null)) {
                $bugs[$place] = $kind;
            } elseif ($kind !== 'MixedAssignment' || !isset($this->expectedTypes[$place])) {
                $this->failures[] = "$place: unexpected $kind: $message";
            }
        }
        foreach ($this->expectedTypes as $place => $expected) {
            $actual = $types[$place] ?? 'not traced';
            if (self::normalize($actual) === self::normalize($expected)) {
                $this->types++;
            } else {
                $this->failures[] = "$place: {$this->expressions[$place]} expected $expected, got $actual";
            }
        }
        foreach (array_diff_key($this->expectedBugs, $bugs) as $place => $kind) {
            $this->failures[] = "$place: $kind was not reported";
        }
        $this->bugs = count($bugs);
    }

    /** Removes differences of spelling: namespaces, the order of a union, and the forms of an array. */
    private static function normalize(string $type): string
    {
        $type = preg_replace(['/\w*\\\\|&static\b|(?<=array<)array-key, /', '/\blist\{/'], ['', 'array{'], $type);
        return preg_replace_callback('/(?:[^,<>{} ]|' . self::BRACKETS . ')+/', function (array $union): string {
            preg_match_all('/(?:[^|<{]|' . self::BRACKETS . ')+/', $union[0], $members);
            $inner = fn (array $parts): string => $parts[1] . self::normalize($parts[2]) . $parts[3];
            $members = array_unique(preg_replace_callback('/([<{])(.*)([>}])/', $inner, $members[0]));
            sort($members);
            return implode('|', $members);
        }, $type);
    }
}
