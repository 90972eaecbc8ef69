<?php

/** Treats a Map and a Set alike, as tables of keys. */

declare(strict_types=1);

/** @param list<mixed> $keys */
function keyed(string $class, array $keys): Ds\Map|Ds\Set
{
    $table = new $class();
    foreach ($keys as $key) {
        put_key($table, $key);
    }
    return $table;
}

function put_key(Ds\Map|Ds\Set $table, mixed $key): void
{
    $table instanceof Ds\Map ? $table->put($key, true) : $table->add($key);
}

function has(Ds\Map|Ds\Set $table, mixed $key): bool
{
    return $table instanceof Ds\Map ? $table->hasKey($key) : $table->contains($key);
}

/** @return list<mixed> */
function keys_of(Ds\Map|Ds\Set $table): array
{
    return ($table instanceof Ds\Map ? $table->keys() : $table)->toArray();
}
