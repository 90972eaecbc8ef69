<?php

declare(strict_types=1);

/** One line that tells apart any two values that a program could, capacities included. */
function describe(mixed $value): string
{
    return match (true) {
        $value instanceof Ds\Collection => sprintf(
            '%s(count %d, capacity %d) %s',
            $value::class,
            count($value),
            $value->capacity(),
            describe($value instanceof Ds\Map ? $value->pairs()->toArray() : $value->toArray()),
        ),
        $value instanceof Ds\Pair => describe($value->key) . ': ' . describe($value->value),
        $value instanceof Ticket => "Ticket($value->number)",
        $value instanceof Throwable => 'throws ' . $value::class . ': ' . $value->getMessage(),
        is_object($value) => $value::class,
        is_array($value) && array_is_list($value) => '[' . implode(', ', array_map(describe(...), $value)) . ']',
        is_array($value) => describe(array_keys($value)) . ' => ' . describe(array_values($value)),
        default => var_export($value, true),
    };
}
