<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

/** How the time of one operation may grow with the size of its collection. */
enum Cost: string
{
    case Constant = 'O(1)';
    case Logarithmic = 'O(log n)';
    case Linear = 'O(n log n)';

    /**
     * How many times slower it may be at ten times the size. Caches blur anything finer, so each limit
     * lies about halfway, on a log scale, to the next power of n.
     */
    public function limit(): float
    {
        return $this === self::Linear ? 35.0 : 4.0;
    }
}
