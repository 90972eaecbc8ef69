<?php

/** Damages payloads, and tells how many entries a payload holds without asking the class that reads it. */

declare(strict_types=1);

require __DIR__ . '/fixtures.inc';

/** Stands in for the outermost class of a payload, to see what PHP hands to it. */
final class Recorder
{
    /** @var array<mixed> */
    public array $data = [];

    /** @param array<mixed> $data */
    public function __unserialize(array $data): void
    {
        $this->data = $data;
    }

    /** A collection converts to a string, so its stand-in has to. */
    public function __toString(): string
    {
        return '';
    }
}

/** @param non-empty-list<string> $donors payloads to take pieces from */
function mutate(string $bytes, array $donors, Random\Randomizer $random): string
{
    $pick = fn (array $choices): mixed => $choices[$random->getInt(0, count($choices) - 1)];
    // Most changes to single bytes stop at PHP's parser. Those to whole tokens reach our readers.
    preg_match_all('/[ibdrR]:[^;]*;|N;|s:\d+:"[^"]*";|a:\d+:\{[^{}]*\}/', $bytes, $tokens, PREG_OFFSET_CAPTURE);
    [$token, $at] = $pick($tokens[0] ?: [['', 0]]);
    $values = ['N;', 'i:0;', 'i:1;', 'i:-1;', 'i:' . PHP_INT_MAX . ';', 'd:NAN;', 'b:1;', 's:0:"";', 's:3:"int";'];
    $others = ['a:0:{}', 'a:1:{i:0;i:1;}', 'O:8:"stdClass":0:{}', 'r:1;', 'r:2;', 'R:1;', 'R:2;', 'R:3;'];
    $anywhere = $random->getInt(0, max(0, strlen($bytes) - 1));

    $mutated = match ($random->getInt(0, 7)) {
        0 => substr_replace($bytes, $random->getBytes(1), $anywhere, 1),
        1 => substr_replace($bytes, '', $anywhere, $random->getInt(1, 8)),
        2 => substr_replace($bytes, $pick(['', $token . $token]), $at, strlen($token)),
        3 => substr_replace($bytes, $pick($donors), $at, strlen($token)),
        4 => preg_replace('/(?<=^[OC]):\d+:"[^"]*"/', ':' . class_token($pick($donors)), $bytes),
        default => substr_replace($bytes, $pick([...$values, ...$others]), $at, strlen($token)),
    };
    return preg_replace_callback(
        '/^(C:\d+:"[^"]*"):\d+:\{(.*)\}$/sD',
        fn (array $parts): string => "$parts[1]:" . strlen($parts[2]) . ':{' . $parts[2] . '}',
        $mutated,
    );
}

function class_token(string $bytes): string
{
    return preg_match('/\d+:"Ds\\\\\w+"/', $bytes, $match) ? $match[0] : '9:"Ds\Vector"';
}

/** @return list<string> the serialized values that lie back to back in the body of a `C:` payload */
function split_values(string $body): array
{
    $token = '/\G(?:[sSE]:\+?(\d+):"|([OC]):\+?\d+:"[^"]*":\+?(\d*):\{|a:\+?\d+:\{|\}|[^;]*;)/';
    [$values, $start, $at, $depth] = [[], 0, 0, 0];
    while (preg_match($token, $body, $match, PREG_UNMATCHED_AS_NULL, $at)) {
        $at += strlen($match[0]) + match (true) {
            $match[1] !== null => (int) $match[1] + 2,
            $match[2] === 'C' => (int) $match[3] + 1,
            default => 0,
        };
        $depth += ['O' => 1, 'a' => 1, '}' => -1][$match[0][0]] ?? 0;
        if ($depth === 0) {
            [$values[], $start] = [substr($body, $start, $at - $start), $at];
        }
    }
    return $values;
}

/** @return list<mixed> one item for each entry in the payload of $collection: its key, if it has keys */
function stored_keys(string $bytes, object $collection): array
{
    $isKeyed = method_exists($collection, 'hasKey');
    if (preg_match('/^C:[^{]*\{(.*)\}/s', $bytes, $match)) {
        $width = $isKeyed || $collection instanceof Ds\PriorityQueue ? 2 : 1;
        $values = split_values($match[1]);
        $indexed = array_map(fn (int $n, string $value): string => "i:$n;$value", array_keys($values), $values);
        $data = @unserialize('O:8:"Recorder":' . count($values) . ':{' . implode($indexed) . '}')->data;
        return array_column(array_chunk($data, $width), 0);
    }
    $data = @unserialize(preg_replace('/^O:\+?\d+:"[^"]*"/', 'O:8:"Recorder"', $bytes))->data;
    $isPolyfill = str_starts_with((string) array_key_first($data), "\0");
    $items = $isPolyfill
        ? current(array_filter($data, is_iterable(...)))
        : array_diff_key($data, array_flip(['valueType', 'keyType', 'list', 'capacity', 'properties']));
    return $items instanceof Ds\Map ? $items->keys()->toArray() : array_map(
        fn (mixed $item): mixed => $isKeyed ? ($item instanceof Ds\Pair ? $item->key : $item[0]) : $item,
        [...$items],
    );
}

/** How many entries $collection must have if it accepted $bytes. Equal keys are one entry. */
function stored_count(string $bytes, object $collection): int
{
    $keys = stored_keys($bytes, $collection);
    if ($collection instanceof Ds\BitSet) {
        return substr_count(implode(array_map(decbin(...), unpack('C*', $keys['bytes']))), '1');
    }
    if ($collection instanceof Ds\Record) {
        return count(@array_fill_keys($keys, true));
    }
    if (!method_exists($collection, 'hasKey') && !method_exists($collection, 'intersect')) {
        return count($keys);
    }
    if ($collection instanceof Ds\SortedMap || $collection instanceof Ds\SortedSet) {
        // A number and its usual spelling are one key there.
        $keys = array_map(fn (mixed $key): mixed => is_int($key) || is_float($key) ? (string) ($key + 0) : $key, $keys);
    }
    $distinct = [];
    foreach ($keys as $key) {
        $isEqual = fn (mixed $other): bool => $key instanceof Ds\Hashable && is_object($other)
            ? $key::class === $other::class && $key->equals($other)
            : $key === $other;
        if (!array_filter($distinct, $isEqual)) {
            $distinct[] = $key;
        }
    }
    return count($distinct);
}
