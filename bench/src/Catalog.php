<?php

declare(strict_types=1);

namespace Ds\Bench;

/** Every row, in the order of the tables. */
final class Catalog
{
    /** By the first segment of a row's name. */
    public const GROUP_TITLES = [
        'job' => 'Everyday jobs',
        'overhead' => 'Callbacks that are called, and five entries',
        'call' => 'Single calls',
        'syntax' => 'Array syntax and foreach',
        'hash' => 'Map and Set',
        'callback' => 'Callbacks and Hashable keys',
        'priority' => 'PriorityQueue',
        'kernel' => 'Sort, sum and search',
        'convert' => 'Conversions and small collections',
        'memory' => 'Memory',
        'cliff' => 'Cliffs',
        'program' => 'Whole programs',
        'collide' => 'Keys chosen to collide',
        'verb' => 'Verbs beside Laravel',
        'chain' => 'Lazy chains and counting',
        'typed' => 'Typed and immutable collections',
        'structure' => 'Sorted maps, priority maps and records',
    ];

    /** The groups that make up the overall geometric mean against the C extension. */
    public const CORE_GROUPS = ['call', 'syntax', 'hash', 'callback', 'priority', 'kernel', 'convert'];

    /** @return array<string, Row> by name */
    public static function rows(): array
    {
        $rows = [
            ...Rows\Everyday\Scalars::rows(),
            ...Rows\Everyday\ArrayRows::rows(),
            ...Rows\Everyday\Objects::rows(),
            ...Rows\Everyday\Comparators::rows(),
            ...Rows\Overheads::rows(),
            ...Rows\Calls::rows(),
            ...Rows\Syntax::rows(),
            ...Rows\Maps::rows(),
            ...Rows\Sets::rows(),
            ...Rows\Callbacks::rows(),
            ...Rows\Priorities::rows(),
            ...Rows\Kernels::rows(),
            ...Rows\Conversions::rows(),
            ...Rows\Memory::rows(),
            ...Rows\Cliffs::rows(),
            ...Rows\Programs::rows(),
            ...Rows\Collisions::rows(),
            ...Rows\Verbs::rows(),
            ...Rows\Typed::rows(),
            ...Rows\Structures::rows(),
        ];
        return array_column($rows, null, 'name');
    }
}
