<?php

/** Turns any value into plain data that can be compared, and reports what is inconsistent in it. */

declare(strict_types=1);

require_once __DIR__ . '/probe.inc';

/** Pipelines can be endless, and collections can contain themselves. */
const MAX_ENTRIES = 200;
const MAX_DEPTH = 4;

/** @return list<array{mixed, mixed}> */
function first_entries(iterable $iterable): array
{
    $entries = [];
    foreach ($iterable as $key => $value) {
        if (array_push($entries, [$key, $value]) === MAX_ENTRIES) {
            break;
        }
    }
    return $entries;
}

function is_lazy(mixed $value): bool
{
    return $value instanceof Ds\Lazy || $value instanceof Ds\LazyMap || $value instanceof EnumerableUser;
}

/** Does the work that a result has put off. */
function force(mixed $result, int $depth = 0): mixed
{
    if (is_lazy($result) || $result instanceof Iterator) {
        $result = first_entries($result);
    }
    if (is_array($result) && $depth < MAX_DEPTH) {
        return array_map(fn (mixed $part): mixed => force($part, $depth + 1), $result);
    }
    return $result;
}

/** Changes nothing, so it leaves iterators alone. */
function audit(mixed $value, int $depth = 0): mixed
{
    if ($value instanceof Probe) {
        $value->isIntact() || Problems::report("probe $value->number is in use but was destroyed");
        return "#$value->number";
    }
    if (!is_array($value) && !is_object($value)) {
        return is_float($value) ? var_export($value, true) : $value;
    }
    if ($depth === MAX_DEPTH) {
        return get_debug_type($value);
    }
    $parts = match (true) {
        is_array($value) => $value,
        $value instanceof Iterator => [],
        $value instanceof Ds\Tree => [$value->value, ...audited_children($value)],
        $value instanceof Traversable => audited_contents($value),
        default => get_object_vars($value),
    };
    $plain = [];
    foreach ($parts as $key => $part) {
        $plain[$key] = is_int($part) ? $part : audit($part, $depth + 1);
    }
    return $plain;
}

/** @return list<mixed> the values, each after its key where keys are more than positions */
function audited_contents(Traversable $collection): array
{
    $drains = $collection instanceof Ds\Stack || $collection instanceof Ds\Queue
        || $collection instanceof Ds\PriorityQueue;
    try {
        $entries = first_entries($drains ? clone $collection : $collection);
    } catch (Throwable $error) {
        Problems::ifPanic($error);
        is_lazy($collection) || Problems::report('cannot be read: ' . $error->getMessage());
        return [];
    }
    if ($collection instanceof Countable && !is_lazy($collection)) {
        Problems::unlessSame(count($entries), min(count($collection), MAX_ENTRIES), 'count()');
    }
    $values = array_column($entries, 1);
    if (method_exists($collection, 'intersect') && !method_exists($collection, 'hasKey')) {
        audit_keys($collection, $values, $collection->contains(...));
    } elseif ($collection instanceof Ds\Heap) {
        audit_order(array_reverse($values));
    } elseif (method_exists($collection, 'hasKey')) {
        is_lazy($collection) || audit_keys($collection, array_column($entries, 0), $collection->hasKey(...));
        return array_merge(...$entries);
    }
    return $values;
}

/** @param list<mixed> $keys */
function audit_keys(object $table, array $keys, Closure $has): void
{
    $isSorted = $table instanceof Ds\SortedSet || $table instanceof Ds\SortedMap;
    if ($isSorted && !audit_order($keys)) {
        return;
    }
    $seen = [];
    foreach ($keys as $key) {
        $has($key) || Problems::report('a stored key is not found');
        if ($key instanceof Probe || is_int($key) || is_string($key)) {
            $name = is_object($key) ? "#$key->number" : gettype($key) . $key;
            isset($seen[$name]) && Problems::report("the key $name is stored twice");
            $seen[$name] = true;
        }
    }
}

/**
 * Says whether the values have an order to check, which mixed types do not.
 *
 * @param list<mixed> $values
 */
function audit_order(array $values): bool
{
    if (!in_array(array_unique(array_map(get_debug_type(...), $values)), [['int'], [Probe::class]], true)) {
        return false;
    }
    $numbers = $ascending = array_map(number_of(...), $values);
    sort($ascending);
    Problems::unlessSame($ascending, $numbers, 'order');
    return true;
}

/** @return list<Ds\Tree> */
function audited_children(Ds\Tree $node): array
{
    $children = $node->children()->toArray();
    Problems::unlessSame(count($children), count($node), 'count()');
    foreach ($children as $child) {
        $child->parent() === $node || Problems::report('a child has another parent');
    }
    return $children;
}

/** Runs `$body`, and reports any probe or memory that outlives it. */
function check_for_leaks(Closure $body): void
{
    $problems = Problems::$count;
    // PHP's own caches and tables grow now and then, but only a leak grows every time.
    for ($attempt = 0; $attempt < 4; $attempt++) {
        $alive = Probe::alive();
        $memory = memory_get_usage();
        $body();
        gc_collect_cycles();
        // What has destructors takes the collector a second pass.
        Probe::alive() === $alive || gc_collect_cycles();
        Problems::unlessSame(0, Probe::alive() - $alive, 'probes left alive');
        $growth = memory_get_usage() - $memory;
        if ($growth <= 0 || Problems::$count > $problems) {
            return;
        }
    }
    Problems::report("leaks $growth bytes");
}

/** Under valgrind, scripts/test asks for one part in so many of each generated test. */
function sampling_interval(): int
{
    return (int) getenv('DS_TEST_ONE_IN') ?: 1;
}
