<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

use ArrayIterator;
use Ds\Enumerable;
use IteratorAggregate;

/** Stands for the trait, which has no instances. */
final class EnumerableUser implements IteratorAggregate
{
    use Enumerable;

    /** @param list<mixed> $values */
    public function __construct(private readonly array $values)
    {
    }

    public function getIterator(): ArrayIterator
    {
        return new ArrayIterator($this->values);
    }
}
