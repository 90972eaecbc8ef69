<?php

declare(strict_types=1);

namespace Ds\Bench;

/** What a row is measured under. Opcache and the cycle collector are always on. */
final class Conditions
{
    public function __construct(public readonly int $size, public readonly bool $hasJit = true)
    {
    }

    /** Those that floors and headline figures refer to. */
    public static function main(): self
    {
        return new self(Row::FLOOR_SIZE);
    }

    public static function withoutJit(): self
    {
        return new self(Row::FLOOR_SIZE, hasJit: false);
    }

    /** @return non-empty-list<self> those of a full run */
    public static function standard(): array
    {
        return [self::main(), self::withoutJit(), new self(1000)];
    }

    public function title(): string
    {
        return number_format($this->size) . ($this->hasJit ? ', JIT' : ', no JIT');
    }
}
