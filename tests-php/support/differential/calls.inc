<?php

/** What a random run may do to each class, and what it must not do to ext-ds 1.4. */

declare(strict_types=1);

const FOREACH_LIMIT = 12;

/** @return list<string> method names, and syntax forms that perform() knows */
function calls_of(string $class): array
{
    $everywhere = [
        '__construct', 'allocate', 'clear', 'copy', 'isEmpty', 'toArray', 'clone', 'foreach', 'json_encode', 'print_r',
    ];
    $offsets = ['$c[k]', '$c[k] = v', '$c[] = v', 'isset($c[k])', 'empty($c[k])', 'unset($c[k])'];
    $writable = ['$c[k] += 1', '$c[k]++', 'offsetGet', 'offsetSet', 'offsetExists', 'offsetUnset', 'apply'];
    $ordered = [
        'filter', 'first', 'get', 'last', 'map', 'merge', 'reduce', 'remove', 'remove', 'reverse', 'reversed',
        'slice', 'sort', 'sorted', 'sum', ...$offsets,
    ];
    $algebra = ['diff', 'intersect', 'union', 'xor'];
    $queue = ['push', 'push', 'push', 'pop', 'pop', 'pop', 'pop', 'peek'];

    return [...$everywhere, ...match ($class) {
        Ds\Vector::class, Ds\Deque::class => [
            ...$ordered, ...$writable, 'contains', 'find', 'insert', 'join', 'pop', 'push', 'rotate', 'set', 'shift',
            'unshift',
        ],
        Ds\Map::class => [
            ...$ordered, ...$writable, ...$algebra, 'hasKey', 'hasValue', 'keys', 'ksort', 'ksorted', 'pairs',
            'put', 'put', 'put', 'put', 'putAll', 'skip', 'values',
        ],
        Ds\Set::class => [...$ordered, ...$algebra, 'add', 'add', 'contains', 'join'],
        Ds\Stack::class, Ds\Queue::class => [...$queue, ...$offsets],
        Ds\PriorityQueue::class => [...$queue, 'push', 'push'],
    }];
}

/** @param list<mixed> $arguments */
function perform(Ds\Collection $c, string $call, array $arguments): mixed
{
    [$k, $v] = $arguments + [null, null];
    if ($call === 'unset($c[k])') {
        unset($c[$k]);
        return null;
    }
    return match ($call) {
        '$c[k]' => $c[$k],
        '$c[k] = v' => $c[$k] = $v,
        '$c[] = v' => $c[] = $arguments[0],
        '$c[k] += 1' => $c[$k] += 1,
        '$c[k]++' => $c[$k]++,
        'isset($c[k])' => isset($c[$k]),
        'empty($c[k])' => empty($c[$k]),
        'clone' => clone $c,
        'foreach' => first_entries($c, FOREACH_LIMIT),
        'json_encode' => json_encode($c, JSON_PRESERVE_ZERO_FRACTION),
        'print_r' => print_r($c, true),
        default => $c->$call(...$arguments),
    };
}

/** @return list<array{mixed, mixed}> */
function first_entries(Ds\Collection $collection, int $limit): array
{
    $entries = [];
    foreach ($collection as $key => $value) {
        if (array_push($entries, [$key, $value]) === $limit) {
            break;
        }
    }
    return $entries;
}

function is_ring_buffer(Ds\Collection $collection): bool
{
    return $collection instanceof Ds\Deque || $collection instanceof Ds\Queue;
}

/**
 * Whether ext-ds is known to give a wrong answer, now or later, if it gets this call.
 *
 * @param list<mixed> $arguments
 */
function meets_peer_defect(Ds\Collection $c, string $call, array $arguments): bool
{
    if (is_ring_buffer($c) && $call === 'reverse') {
        return count($c) === $c->capacity() || count($c) % 2 === 1; // does nothing; may hang
    }
    if (is_ring_buffer($c) && $call === 'insert') {
        $count = count($c) + count($arguments) - 1;
        return ($count & ($count - 1)) === 0; // left exactly full, it later loses a value
    }
    if (($c instanceof Ds\Map || $c instanceof Ds\Set) && $call === 'clear') {
        return $c->isEmpty(); // corrupts a table that removals have emptied
    }
    if ($c instanceof Ds\Map && $call === 'json_encode') {
        return (bool) array_filter($c->keys()->toArray(), is_float(...)); // cuts such keys to ints
    }
    if ($c instanceof Ds\PriorityQueue && $call === 'foreach') {
        return count($c) >= FOREACH_LIMIT; // `break` frees the current value twice
    }
    if ($c instanceof Ds\PriorityQueue && in_array($call, ['copy', 'clone'], true)) {
        return count($c) > 1; // forgets the order of ties
    }
    return false;
}

/** Whether ext-ds can be trusted with further calls on a collection that it returned. */
function is_sound_in_peer(Ds\Collection $result): bool
{
    // A copied PriorityQueue forgets the order of ties, and a full ring buffer loses a value.
    return !$result instanceof Ds\PriorityQueue && !(is_ring_buffer($result) && count($result) === $result->capacity());
}
