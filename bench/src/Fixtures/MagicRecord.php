<?php

declare(strict_types=1);

namespace Ds\Bench\Fixtures;

/** The least a PHP class needs to offer entries as properties. */
final class MagicRecord
{
    /** @param array<string, mixed> $fields */
    public function __construct(private array $fields)
    {
    }

    public function __get(string $name): mixed
    {
        return $this->fields[$name];
    }
}
