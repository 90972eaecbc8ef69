<?php

declare(strict_types=1);

namespace Ds\Bench\Fixtures;

use SplHeap;

/** @extends SplHeap<array{price: int}> */
final class PriceHeap extends SplHeap
{
    protected function compare(mixed $value1, mixed $value2): int
    {
        return $value1['price'] <=> $value2['price'];
    }
}
