<?php

/** Stored payloads, each with the expression that it was written from, and a way to compare the two. */

declare(strict_types=1);

require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/../support/environment.inc';
require __DIR__ . '/classes.inc';

final class Fixture
{
    public function __construct(
        public readonly string $writer,
        public readonly string $format,
        public readonly string $php,
        public readonly string $bytes,
    ) {
    }

    public function value(): mixed
    {
        return eval("return $this->php;");
    }
}

/** @return array<string, Fixture> by label */
function fixtures(string $format): array
{
    $fixtures = [];
    foreach (glob(__DIR__ . '/fixtures/*.json') as $file) {
        foreach (json_decode(file_get_contents($file), true, flags: JSON_THROW_ON_ERROR) as $n => $row) {
            if ($row['format'] === $format) {
                // Our own layouts are kept legible; the others hold bytes that JSON cannot.
                $bytes = $row['text'] ?? base64_decode($row['base64']);
                $label = basename($file) . " #$n, $row[class], $row[case]";
                $fixtures[$label] = new Fixture($row['writer'], $format, $row['php'], $bytes);
            }
        }
    }
    return $fixtures;
}

function encode(string $format, mixed $value): string
{
    return ($format === 'serialize' ? 'serialize' : "{$format}_serialize")($value);
}

function decode(string $format, string $bytes): mixed
{
    return ($format === 'serialize' ? 'unserialize' : "{$format}_unserialize")($bytes);
}

/**
 * All that a program can see of a value, as arrays. An object met again is its number in $seen,
 * so equal descriptions also mean that the same objects are shared.
 */
function describe(mixed $value, SplObjectStorage $seen = new SplObjectStorage()): mixed
{
    if (is_array($value)) {
        return array_map(fn (mixed $item): mixed => describe($item, $seen), $value);
    }
    if (!is_object($value)) {
        return $value;
    }
    if (isset($seen[$value])) {
        return ['object' => $seen[$value]];
    }
    $seen[$value] = count($seen);
    return [$value::class => describe([
        'properties' => get_mangled_object_vars($value),
        'types' => method_exists($value, 'valueType') ? [$value->keyType(), $value->valueType()] : null,
        'contents' => contents($value),
    ], $seen)];
}

/** Reads each key back through a lookup, which fails if it was stored under the wrong hash. */
function contents(object $object): mixed
{
    $lookUp = fn (string $method): array => array_map(
        fn (array $entry): array => [...$entry, $object->$method($entry[$method === 'hasKey' ? 0 : 1])],
        entries($object),
    );
    return match (true) {
        // Nothing else shows the priorities.
        $object instanceof Ds\PriorityQueue => [$object->toArray(), $object->__serialize()],
        $object instanceof Ds\Stack, $object instanceof Ds\Queue => $object->toArray(),
        $object instanceof Ds\Tree => [$object->parent(), entries($object)],
        $object instanceof Ds\Page => array_map(
            fn (Closure $turn): mixed => thrown_by($turn)?->getMessage() ?? $turn()?->items,
            [$object->previous(...), $object->next(...)],
        ),
        method_exists($object, 'hasKey') => $lookUp('hasKey'),
        method_exists($object, 'contains') => $lookUp('contains'),
        $object instanceof Traversable => entries($object),
        default => null,
    };
}

/** Checks every fixture of a format, and prints how many there were. */
function check_fixtures(string $format): void
{
    $all = fixtures($format);
    contract('opens whole', array_keys($all), function (string $label) use ($all, $format): void {
        same(describe($all[$label]->value()), describe(decode($format, $all[$label]->bytes)));
    });

    $current = array_filter($all, fn (Fixture $fixture): bool => in_array($fixture->writer, ['1.8', '2.0', 'ds']));
    contract('is what we write', array_keys($current), function (string $label) use ($all, $format): void {
        same($all[$label]->bytes, encode($format, $all[$label]->value()));
    });

    foreach (array_count_values(array_column($all, 'writer')) as $writer => $count) {
        echo "$count written by $writer\n";
    }
    finish();
}

/** Sends the value of every fixture through $trip, which stores it and reads it back. */
function check_round_trips(Closure $trip): void
{
    $all = array_column(fixtures('serialize'), null, 'php');
    contract('comes back whole', array_keys($all), function (string $php) use ($all, $trip): void {
        same(describe($all[$php]->value()), describe($trip($all[$php]->value())));
    });
}
