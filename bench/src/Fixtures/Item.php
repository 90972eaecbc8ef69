<?php

declare(strict_types=1);

namespace Ds\Bench\Fixtures;

/** The element of the rows on objects. */
class Item
{
    public function __construct(public readonly int $id)
    {
    }
}
