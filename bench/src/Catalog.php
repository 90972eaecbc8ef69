<?php

declare(strict_types=1);

namespace Ds\Bench;

use Ds\Bench\Rows\Everyday;

/** Every row, in the order of the tables. */
final class Catalog
{
    /** By the first segment of a row's name: a title, and the classes that define the rows. */
    private const GROUPS = [
        'job' => [
            'Everyday jobs',
            [
                Everyday\Scalars::class,
                Everyday\ArrayRows::class,
                Everyday\Objects::class,
                Everyday\Fields::class,
                Everyday\Summaries::class,
                Everyday\Comparators::class,
            ],
        ],
        'field' => ['Fields beside Laravel', [Everyday\Fields::class]],
        'native' => ['Native callbacks against calls', [Rows\Forms::class]],
        'overhead' => ['Callbacks that are called, and five entries', [Rows\Overheads::class]],
        'call' => ['Single calls', [Rows\Calls::class]],
        'syntax' => ['Array syntax and foreach', [Rows\Syntax::class]],
        'hash' => ['Map and Set', [Rows\Maps::class, Rows\Sets::class]],
        'callback' => ['Callbacks and Hashable keys', [Rows\Callbacks::class]],
        'priority' => ['PriorityQueue', [Rows\Priorities::class]],
        'kernel' => ['Sort, sum and search', [Rows\Kernels::class]],
        'convert' => ['Conversions and small collections', [Rows\Conversions::class]],
        'memory' => ['Memory', [Rows\Memory::class]],
        'cliff' => ['Cliffs', [Rows\Cliffs::class]],
        'program' => ['Whole programs', [Rows\Programs::class]],
        'collide' => ['Keys chosen to collide', [Rows\Collisions::class]],
        'verb' => ['Verbs beside Laravel', [Rows\Verbs::class]],
        'chain' => ['Lazy chains and counting', [Rows\Verbs::class]],
        'typed' => ['Typed and immutable collections', [Rows\Typed::class]],
        'version' => ['Versions of a collection', [Rows\Versions::class]],
        'structure' => ['More structures', [Rows\Structures::class, Rows\Bits::class, Rows\Programs::class]],
        Row::PROCESS_GROUP => ['A request, and loading', [Rows\Processes::class]],
    ];

    /** The groups that make up the overall geometric mean against the C extension. */
    public const CORE_GROUPS = ['call', 'syntax', 'hash', 'callback', 'priority', 'kernel', 'convert'];

    /** @return array<string, Row> by name */
    public static function all(): array
    {
        return array_merge(...array_map(self::group(...), array_keys(self::GROUPS)));
    }

    /** @return array<string, Row> those that start no other program, by name */
    public static function rows(): array
    {
        return array_filter(self::all(), static fn (Row $row): bool => !$row->isProcess());
    }

    /** Compiles only the row's own group, which saves each of the many workers most of its start. */
    public static function row(string $name): Row
    {
        return self::group(explode('/', $name)[0])[$name];
    }

    public static function title(string $group): string
    {
        return self::GROUPS[$group][0];
    }

    /** @return array<string, Row> by name */
    private static function group(string $group): array
    {
        $rows = [];
        foreach (self::GROUPS[$group][1] as $class) {
            foreach ($class::rows() as $row) {
                $rows[$row->group()][$row->name] = $row;
            }
        }
        return $rows[$group];
    }
}
