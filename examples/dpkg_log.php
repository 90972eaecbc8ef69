<?php

/** Summarises dpkg's log as a stream: memory grows with the number of packages and days, not of lines. */

declare(strict_types=1);

use Ds\Lazy;
use Ds\LazyMap;
use Ds\Map;

const USAGE = <<<'TEXT'
    Usage: scripts/php examples/dpkg_log.php [FILE]...

    Counts the changes in dpkg's log by action, day and package. The default is /var/log/dpkg.log.
    `-` is standard input, as in `zcat -f /var/log/dpkg.log* | scripts/php examples/dpkg_log.php -`.

    TEXT;
const ROWS_SHOWN = 5;
const LONGEST_LINE = 1 << 16;
const CHANGES = ['install', 'upgrade', 'remove', 'purge'];
const OTHER_ACTIONS = ['startup', 'status', 'configure', 'trigproc', 'disappear', 'conffile'];

final class Event
{
    public function __construct(
        public readonly string $day,
        public readonly string $action,
        public readonly string $package,
    ) {
    }
}

/** @return Generator<int, string> by line number, without byte-order marks or surrounding space */
function lines_of(string $path): Generator
{
    $file = $path === '' || is_dir($path) ? false : @fopen($path === '-' ? 'php://stdin' : $path, 'r');
    if ($file === false) {
        throw new RuntimeException("cannot read \"$path\"");
    }
    for ($number = 1; ($line = stream_get_line($file, LONGEST_LINE, "\n")) !== false; $number++) {
        $problem = match (true) {
            str_starts_with($line, "\x1F\x8B") => 'is compressed; pipe it through zcat',
            str_contains($line, "\0") => 'has zero bytes; if it is UTF-16 or UTF-32, convert it to UTF-8',
            str_contains(trim($line), "\r") => 'ends its lines with CR alone; convert them to LF',
            default => null,
        };
        if ($problem !== null) {
            throw new RuntimeException("$path:$number: the file $problem");
        }
        yield $number => trim(str_replace("\u{FEFF}", '', $line));
    }
}

/** Null, with a warning, for a line that dpkg would not write. */
function parse(string $line, string $place): ?Event
{
    // An action is followed by two or three fields; a package's name may end in `:architecture`.
    $pattern = '/^(\d{4}-\d\d-\d\d)\s+\d\d:\d\d:\d\d\s+(\w+)\s+([^\s:]+)\S*(?:\s+\S+){1,2}$/';
    if (preg_match($pattern, $line, $fields) && in_array($fields[2], [...CHANGES, ...OTHER_ACTIONS], true)) {
        return new Event($fields[1], $fields[2], $fields[3]);
    }
    fwrite(STDERR, "dpkg_log: skipped $place: expected YYYY-MM-DD HH:MM:SS ACTION DETAILS\n");
    return null;
}

/** @return Generator<Event> */
function events_in(string $path): Generator
{
    $events = (new LazyMap(lines_of($path)))
        ->reject(fn (int $number, string $line): bool => $line === '')
        ->map(fn (int $number, string $line): ?Event => parse($line, "$path:$number"));

    [$hasLines, $hasEvents] = [false, false];
    foreach ($events as $event) {
        $hasLines = true;
        if ($event !== null) {
            $hasEvents = true;
            yield $event;
        }
    }
    if ($hasLines && !$hasEvents) {
        throw new RuntimeException("$path is not a log of dpkg's");
    }
}

/** @param Map<string, int> $counts */
function print_largest(string $title, Map $counts): void
{
    echo "\n$title\n";
    // Sorting is stable, so equal counts stay in the order of their names.
    $counts->ksortedBy(flags: SORT_STRING)
        ->sortedBy(descending: true)
        ->take(ROWS_SHOWN)
        ->each(fn (string $name, int $count): int => printf("%7d  %s\n", $count, $name));
}

/** @param list<string> $paths */
function main(array $paths): int
{
    if (array_intersect($paths, ['-h', '--help'])) {
        echo USAGE;
        return 0;
    }
    foreach (preg_grep('/^-./', $paths) as $option) {
        fwrite(STDERR, "dpkg_log: cannot use the option $option; see --help\n");
        return 2;
    }

    [$actions, $days, $packages] = [new Map(), new Map(), new Map()];
    try {
        // Standard input can be read only once, so one pass fills all three tables.
        (new Lazy($paths))
            ->flatMap(events_in(...))
            ->filter(fn (Event $event): bool => in_array($event->action, CHANGES, true))
            ->each(function (Event $event) use ($actions, $days, $packages): void {
                $actions->increment($event->action);
                $days->increment($event->day);
                $packages->increment($event->package);
            });
    } catch (RuntimeException $error) {
        fwrite(STDERR, "dpkg_log: {$error->getMessage()}\n");
        return 2;
    }

    if ($actions->isEmpty()) {
        echo "No package was changed.\n";
        return 0;
    }
    [$first, $last] = [$days->keys()->min(), $days->keys()->max()];
    printf("%d changes to %d packages, from %s to %s\n", $actions->sum(), count($packages), $first, $last);
    print_largest('Actions', $actions);
    print_largest('Busiest days', $days);
    print_largest('Most changed packages', $packages);
    return 0;
}

exit(main(array_slice($argv, 1) ?: ['/var/log/dpkg.log']));
