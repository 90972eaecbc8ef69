<?php

declare(strict_types=1);

namespace Ds\Analysis;

/** The kinds of method that a Record has for each entry. */
enum Accessor: string
{
    case Get = 'get';
    case Set = 'set';
    case Has = 'has';
    case Unset = 'unset';

    public static function named(string $method): ?self
    {
        return preg_match('/^(get|set|has|unset)./', $method, $match) ? self::from($match[1]) : null;
    }
}
