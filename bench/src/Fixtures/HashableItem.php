<?php

declare(strict_types=1);

namespace Ds\Bench\Fixtures;

use Ds\Hashable;

final class HashableItem extends Item implements Hashable
{
    public function hash(): int
    {
        return $this->id;
    }

    public function equals(mixed $obj): bool
    {
        return $this->id === $obj->id;
    }
}
