<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

use Ds\Macros;

/** Stands for the trait, which has no instances. */
final class MacrosUser
{
    use Macros;

    public function __construct()
    {
        self::macro(Arguments::MAGIC_METHOD, fn (): bool => true);
    }
}
