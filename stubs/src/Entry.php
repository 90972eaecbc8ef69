<?php

declare(strict_types=1);

namespace Ds\PHPUnit;

/**
 * An entry of a map, or a member of a set, which is its own key.
 *
 * @internal
 */
final class Entry
{
    public function __construct(
        public readonly mixed $key,
        public readonly mixed $value,
        public readonly bool $isKeyed,
    ) {
    }

    /** What precedes the value in a diff. */
    public function label(): string
    {
        return $this->isKeyed ? Diff::export($this->key) . ' => ' : '';
    }
}
