<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

use ReflectionMethod;
use ReflectionParameter;

/** The ways in which a method is called, since one input seldom reaches all its paths. */
enum Variant: string
{
    /** Ints, under string keys. What is looked for is there, and callbacks return the value. */
    case Plain = '';
    /** What is looked for is not there, and callbacks return false. */
    case Absent = ' absent';
    /** Each value is a list of two. */
    case Rows = ' rows';
    /** Optional callbacks are passed too. */
    case Callbacks = ' callbacks';
    /** A variadic parameter gets n arguments. */
    case Many = ' many';

    private const SOUGHT = ['key', 'value', 'values', 'offset', 'path', 'child', 'callback', 'by'];

    public function suits(ReflectionMethod $method, Cost $cost): bool
    {
        $has = static fn (callable $test): bool => array_filter($method->getParameters(), $test) !== [];
        return match ($this) {
            self::Plain => true,
            self::Absent => $has(static fn (ReflectionParameter $parameter): bool
                => in_array($parameter->name, self::SOUGHT, true) && !$parameter->isDefaultValueAvailable()),
            self::Rows => $cost === Cost::Linear,
            self::Callbacks => $has(static fn (ReflectionParameter $parameter): bool
                => $parameter->isOptional() && (string) $parameter->getType() === '?callable'),
            // Every field is read from every entry, so n of each are quadratic by definition.
            self::Many => $method->isVariadic() && $method->name !== 'orderedBy',
        };
    }

    public function cost(Cost $documented): Cost
    {
        return $this === self::Callbacks || $this === self::Many ? Cost::Linear : $documented;
    }
}
