<?php

declare(strict_types=1);

namespace SalesReport;

use RuntimeException;

/** Something that the user can put right. */
final class BadInput extends RuntimeException
{
    public static function at(string $path, int $line, string $problem): self
    {
        return new self("$path:$line: $problem");
    }
}
