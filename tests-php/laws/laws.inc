<?php

/**
 * Runs laws on seeded, awkward inputs. DS_ROUNDS in the environment asks for a longer search, and DS_SEED for
 * another one. A broken law names the seed that breaks it in the first round.
 */

declare(strict_types=1);

require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/../support/environment.inc';
require __DIR__ . '/awkward.inc';

const LISTS = [Ds\Vector::class, Ds\Deque::class, Ds\Seq::class, Ds\ImmutableVector::class, Ds\Lazy::class];
const SETS = [Ds\Set::class, Ds\ImmutableSet::class];
/** The keyed classes that take any key and leave it as it is. */
const MAPS = [Ds\Map::class, Ds\ImmutableMap::class, Ds\LazyMap::class];
const KEYED = [...MAPS, Ds\Record::class, Ds\SortedMap::class];

// A warning breaks a law as an exception does, and so comes with its seed.
set_error_handler(function (int $level, string $message): void {
    // From PHP 8.5 a null key draws this on its way into any array, ours included.
    if (!str_starts_with($message, 'Using null as an array offset')) {
        throw new ErrorException($message, 0, $level);
    }
});

/** Ends a round in which the collection threw, where the law allows that. */
final class Refused extends Exception
{
}

/**
 * Checks $body on each class until a round fails. A law that every round escapes by a refusal is broken too.
 *
 * @param list<class-string> $classes
 * @param Closure(class-string, Awkward): void $body
 */
function law(string $name, array $classes, Closure $body): void
{
    $first = (int) getenv('DS_SEED');
    $rounds = (int) getenv('DS_ROUNDS') ?: max(2, scaled(100));
    foreach ($classes as $class) {
        $failedBefore = Checks::$failed;
        $refusals = 0;
        for ($seed = $first; $seed < $first + $rounds && Checks::$failed === $failedBefore; $seed++) {
            contract("$name (DS_SEED=$seed)", [$class], function (string $class) use ($body, $seed, &$refusals): void {
                try {
                    $body($class, new Awkward($seed));
                } catch (Refused) {
                    $refusals++;
                }
            });
        }
        if ($rounds >= 50 && $refusals === $rounds) {
            Checks::fail('every round was refused', debug_backtrace());
        }
    }
}

/**
 * What $action returns. It may instead refuse its input, which ends the round.
 *
 * @param ?bool $truncated set if PHP warned of a float key that lost its fraction, as it does for an array
 */
function unless_refused(Closure $action, ?bool &$truncated = null): mixed
{
    $truncated = false;
    $strict = set_error_handler(function (int $level, string $message) use (&$strict, &$truncated): void {
        if (preg_match('/^Implicit conversion from float| not representable as an int/', $message)) {
            $truncated = true;
        } else {
            $strict($level, $message);
        }
    });
    try {
        return $action();
    } catch (Error $error) {
        $message = $error->getMessage();
        $isRefusal = match ($error::class) {
            ValueError::class => true,
            // Not one from a mistaken call in the test.
            TypeError::class => !str_contains($message, ', called in '),
            default => matches('Cannot write the path *', $message) || matches('* converted to string', $message),
        };
        check($isRefusal, 'a result or a refusal', $error::class, $message);
        throw new Refused();
    } finally {
        restore_error_handler();
    }
}

/** Checks a claim, and shows what it was about if it is false. */
function check(bool $holds, string $claim, mixed ...$about): void
{
    Checks::record($holds, $claim, $holds ? null : shape($about));
}

/** Text that differs wherever the classes, keys, order or values do, and that a faithful copy shares. */
function shape(mixed $value): string
{
    if (is_iterable($value)) {
        $readable = $value instanceof Ds\Collection ? clone $value : $value;
        $entries = array_map(fn (array $e): string => shape($e[0]) . ': ' . shape($e[1]), entries($readable));
        $name = is_array($value) ? '' : $value::class . ($value instanceof Ds\Tree ? shape([$value->value]) : '');
        return $name . '[' . implode(', ', $entries) . ']';
    }
    return match (true) {
        $value instanceof Ds\Pair => 'Pair' . shape([$value->key, $value->value]),
        $value instanceof DateTimeInterface => $value::class . $value->format('(Y-m-d H:i:s.u P)'),
        default => var_export($value, true),
    };
}

/** @return list<string> the shapes of the leaves at any depth, sorted. A Tree is a leaf. */
function leaves(mixed $data): array
{
    if (!is_iterable($data) || $data instanceof Ds\Tree) {
        return [shape($data)];
    }
    $leaves = array_merge(...array_map(leaves(...), values_of($data)));
    sort($leaves, SORT_STRING);
    return $leaves;
}

/** @return list<mixed> */
function values_of(iterable $iterable): array
{
    return array_column(entries($iterable instanceof Ds\Collection ? clone $iterable : $iterable), 1);
}

/** @return list<mixed> */
function keys_of(iterable $iterable): array
{
    return array_column(entries($iterable), 0);
}

/** @return list<mixed> the first of each group of values that are `===` */
function distinct(array $values): array
{
    $kept = [];
    foreach ($values as $value) {
        if (!in_array($value, $kept, true)) {
            $kept[] = $value;
        }
    }
    return $kept;
}

/**
 * A collection of any keyed class, filled with keys that no array has touched.
 *
 * @param list<mixed> $keys
 * @param ?list<mixed> $values by default the positions of the keys
 */
function keyed(string $class, array $keys, ?array $values = null): iterable
{
    $values ??= array_keys($keys);
    $source = function () use ($keys, $values): Generator {
        foreach ($keys as $position => $key) {
            yield $key => $values[$position];
        }
    };
    if ($class === Ds\MultiMap::class || $class === Ds\PriorityMap::class) {
        $collection = new $class();
        array_map($collection->put(...), $keys, $values);
        return $collection;
    }
    return new $class($class === Ds\LazyMap::class ? $source : $source());
}
