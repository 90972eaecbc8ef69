<?php

/**
 * Indexes the text files under a directory, and prints those that best match some words.
 * It uses only what ext-ds 1.x has, so it runs on the C extension too.
 */

declare(strict_types=1);

use Ds\Map;
use Ds\PriorityQueue;
use Ds\Set;
use Ds\Vector;

const USAGE = <<<'TEXT'
    Usage: scripts/php examples/search.php DIR WORD...

    Indexes the text files under DIR, and prints those that best match the words.

    TEXT;
const RESULTS_SHOWN = 10;
const LARGEST_FILE = 4 << 20;
const SKIPPED_DIRECTORIES = ['node_modules', 'target', 'vendor'];

/** An inverted index, ranked by Okapi BM25. */
final class Index
{
    /** How slowly repeats of a word stop adding to the score, and how much a file's length counts against it. */
    private const SATURATION = 1.2;
    private const LENGTH_PENALTY = 0.75;

    /** @var Vector<string> by file number */
    public readonly Vector $paths;
    /** @var Vector<int> in words, by file number */
    public readonly Vector $lengths;
    /** @var Map<string, Map<int, int>> for each word, how often it is in each file */
    public readonly Map $postings;

    public function __construct()
    {
        $this->paths = new Vector();
        $this->lengths = new Vector();
        $this->postings = new Map();
    }

    /** @param list<string> $words */
    public function add(string $path, array $words): void
    {
        $counts = new Map();
        foreach ($words as $word) {
            $counts->put($word, $counts->get($word, 0) + 1);
        }

        $file = count($this->paths);
        foreach ($counts as $word => $count) {
            $files = $this->postings->get($word, null);
            if ($files === null) {
                $this->postings->put($word, $files = new Map());
            }
            $files->put($file, $count);
        }
        $this->paths->push($path);
        $this->lengths->push(count($words));
    }

    /**
     * @param Set<string> $words
     * @return PriorityQueue<array{string, float}> the path and score of each file that has any of them, best first
     */
    public function search(Set $words): PriorityQueue
    {
        $fileCount = count($this->paths);
        $wordCount = $this->lengths->sum();
        $scores = new Map();
        foreach ($words as $word) {
            $files = $this->occurrences($word);
            $rarity = log(1 + ($fileCount - count($files) + 0.5) / (count($files) + 0.5));
            foreach ($files as $file => $count) {
                $relativeLength = $this->lengths[$file] * $fileCount / $wordCount;
                $damping = self::SATURATION * (1 + self::LENGTH_PENALTY * ($relativeLength - 1));
                $score = $rarity * $count * (self::SATURATION + 1) / ($count + $damping);
                $scores->put($file, $scores->get($file, 0.0) + $score);
            }
        }

        // Equal scores come out as they went in, which is by path.
        $ranking = new PriorityQueue();
        foreach ($scores->ksorted() as $file => $score) {
            $ranking->push([$this->paths[$file], $score], $score);
        }
        return $ranking;
    }

    /** @return Map<int, int> how often $word is in each file, whatever its case */
    private function occurrences(string $word): Map
    {
        if (is_ascii($word)) {
            return $this->postings->get($word, new Map());
        }
        // The index folds only ASCII letters, since ext-mbstring may be absent; PCRE knows the rest.
        $total = new Map();
        foreach ($this->postings->filter(fn (string $other): bool => preg_match("/^$word$/iu", $other) > 0) as $files) {
            $total->putAll($files->map(fn (int $file, int $count): int => $total->get($file, 0) + $count));
        }
        return $total;
    }
}

function warn(string $message): void
{
    fwrite(STDERR, "search: $message\n");
}

/** @return Generator<string> sorted by name. Hidden entries and links to directories are left out. */
function files_under(string $directory): Generator
{
    $names = @scandir($directory);
    if ($names === false) {
        warn("skipped $directory: cannot be listed");
        return;
    }
    foreach (preg_grep('/^[^.]/', $names) as $name) {
        $path = rtrim($directory, '/') . "/$name";
        if (is_file($path)) {
            yield $path;
        } elseif (is_dir($path) && !is_link($path) && !in_array($name, SKIPPED_DIRECTORIES, true)) {
            yield from files_under($path);
        }
    }
}

/** The encoding that a byte-order mark names, or that the zero bytes of opening ASCII text show. */
function wide_encoding(string $bytes): ?string
{
    $openings = [
        'UTF-32LE' => '\xFF\xFE\0\0',
        'UTF-32BE' => '\0\0\xFE\xFF',
        'UTF-16LE' => '\xFF\xFE|(?:[\t\n\r -~]\0){4}',
        'UTF-16BE' => '\xFE\xFF|(?:\0[\t\n\r -~]){4}',
    ];
    foreach ($openings as $encoding => $opening) {
        if (preg_match("/^(?:$opening)/", $bytes)) {
            return $encoding;
        }
    }
    return null;
}

/** A stray zero byte does not make UTF-8 text binary. */
function is_binary(string $bytes): bool
{
    $zeros = substr_count($bytes, "\0");
    return $zeros > 0 && ($zeros > strlen($bytes) / 10 || preg_match('//u', $bytes) === false);
}

/** A file's text as UTF-8, or null if it is binary or cannot be used. */
function read_text(string $path): ?string
{
    $bytes = @file_get_contents($path, length: min(filesize($path), LARGEST_FILE) + 1);
    if ($bytes === false) {
        warn("skipped $path: cannot be read");
        return null;
    }
    $encoding = wide_encoding($bytes);
    if ($encoding === null && is_binary($bytes)) {
        return null;
    }
    if (strlen($bytes) > LARGEST_FILE) {
        warn("skipped $path: larger than " . (LARGEST_FILE >> 20) . ' MiB');
        return null;
    }

    if ($encoding !== null) {
        $text = function_exists('iconv') ? @iconv($encoding, 'UTF-8', $bytes) : false;
        if ($text === false) {
            warn("skipped $path: " . (function_exists('iconv') ? "not valid $encoding" : "$encoding needs ext-iconv"));
        }
        return $text === false ? null : $text;
    }
    if (preg_match('//u', $bytes) === false) {
        // Nothing says which code page it is in.
        warn("$path is not UTF-8, so only its ASCII words are indexed; convert it to find the others");
        preg_match_all('/[\w\x80-\xFF]+/', $bytes, $matches);
        return implode(' ', array_filter($matches[0], is_ascii(...)));
    }
    return $bytes;
}

function is_ascii(string $text): bool
{
    return !preg_match('/[\x80-\xFF]/', $text);
}

/** Joins each letter to its accent, which macOS and others may write apart. */
function composed(string $text, string $source): string
{
    if (is_ascii($text)) {
        return $text;
    }
    if (class_exists(Normalizer::class)) {
        return (string) Normalizer::normalize($text);
    }
    if (preg_match('/[\x{300}-\x{36F}\x{1160}-\x{11FF}\x{3099}\x{309A}]/u', $text)) {
        warn("$source has decomposed letters, which match composed ones only with ext-intl");
    }
    return $text;
}

/** @return list<string> runs of letters, digits and underscores, with ASCII letters in lower case */
function words_of(string $text): array
{
    preg_match_all(is_ascii($text) ? '/\w+/' : '/[\pL\pM\pN_]+/u', strtolower($text), $matches);
    return $matches[0] ?? [];
}

/** @param list<string> $arguments */
function main(array $arguments): int
{
    if (array_intersect($arguments, ['-h', '--help'])) {
        echo USAGE;
        return 0;
    }
    $options = preg_grep('/^-/', $arguments);
    $directory = array_shift($arguments) ?? '';
    $query = new Set(words_of(composed(implode(' ', $arguments), 'the query')));
    $problem = match (true) {
        $options !== [] => 'cannot use the option ' . reset($options) . '; see --help',
        $query->isEmpty() => 'give DIR WORD..., in UTF-8; see --help',
        !is_dir($directory) => "\"$directory\" is not a directory",
        !is_readable($directory) => "cannot list \"$directory\"",
        default => null,
    };
    if ($problem !== null) {
        warn($problem);
        return 2;
    }

    $start = hrtime(true);
    $index = new Index();
    foreach (files_under($directory) as $path) {
        $text = read_text($path);
        if ($text !== null) {
            $index->add(substr($path, strlen(rtrim($directory, '/')) + 1), words_of(composed($text, $path)));
        }
    }
    if ($index->paths->isEmpty()) {
        warn("no text file can be read under $directory");
        return 2;
    }
    $ranking = $index->search($query);
    $milliseconds = (hrtime(true) - $start) / 1e6;

    printf("%d of %d files under %s match: %s\n", count($ranking), count($index->paths), $directory, $query->join(' '));
    for ($shown = 0; $shown < RESULTS_SHOWN && !$ranking->isEmpty(); $shown++) {
        [$path, $score] = $ranking->pop();
        printf("%8.3f  %s\n", $score, $path);
    }
    printf(
        "%d words, %d distinct; %.1f ms, peak memory %.1f MiB, ds %s\n",
        $index->lengths->sum(),
        count($index->postings),
        $milliseconds,
        memory_get_peak_usage() / (1 << 20),
        phpversion('ds'),
    );
    return 0;
}

exit(main(array_slice($argv, 1)));
