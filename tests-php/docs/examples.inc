<?php

/**
 * Runs the examples of a Markdown page. A block fenced as `php` is a whole program, and the next block, fenced
 * as `text`, is its output. A block fenced as `php signature` is not run.
 */

declare(strict_types=1);

require_once __DIR__ . '/../support/child.inc';

/** @return list<array{line: int, language: string, body: string}> */
function fenced_blocks(string $markdown): array
{
    preg_match_all('/^( *)(`{3,}|~{3,})(.*)\n((?:.*\n)*?) *\2 *$/m', $markdown, $matches, PREG_OFFSET_CAPTURE);
    return array_map(fn (array $indent, array $language, array $body): array => [
        'line' => substr_count($markdown, "\n", 0, $indent[1]) + 1,
        'language' => strtolower(trim($language[0])),
        'body' => preg_replace("/^$indent[0]/m", '', $body[0]),
    ], $matches[1], $matches[3], $matches[4]);
}

/** A fenced block always ends with a newline, so the program need not print that one. */
function example_problem(string $program, string $expected): ?string
{
    $source = str_starts_with($program, '<?php') ? $program : "<?php $program";
    $result = run_php(['-d', 'error_reporting=-1', '-d', 'display_errors=stderr'], stdin: $source);
    return match (true) {
        $result->status !== 0 || $result->stderr !== '' => "fails with status $result->status\n$result->stderr",
        !in_array($expected, [$result->stdout, "$result->stdout\n"], true) => "prints\n$result->stdout",
        default => null,
    };
}

/** @return array<int, ?string> for the line of each example, what is wrong with it, if anything */
function check_examples(string $markdown): array
{
    $blocks = fenced_blocks($markdown);
    $verdicts = [];
    foreach ($blocks as $index => ['line' => $line, 'language' => $language, 'body' => $program]) {
        if (!str_starts_with($language, 'php') || $language === 'php signature') {
            continue;
        }
        $output = $blocks[$index + 1] ?? null;
        $verdicts[$line] = $output && $output['language'] === 'text'
            ? example_problem($program, $output['body'])
            : 'is not followed by a text block with its output';
    }
    return $verdicts;
}
