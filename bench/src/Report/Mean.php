<?php

declare(strict_types=1);

namespace Ds\Bench\Report;

use Closure;
use Ds\Bench\Catalog;
use Ds\Bench\Result;
use Ds\Bench\Row;

/** A geometric mean of ratios that the project has a target for. */
final class Mean
{
    /** @param Closure(Row): bool $includes */
    private function __construct(
        public readonly string $title,
        public readonly ?float $target,
        private readonly Closure $includes,
    ) {
    }

    /** @return list<self> */
    public static function all(): array
    {
        $isCore = static fn (Row $row): bool => in_array($row->group(), Catalog::CORE_GROUPS, true);
        return [
            new self('Everyday jobs against plain PHP', 3.0, static fn (Row $row): bool => $row->group() === 'job'),
            new self('Operations against ext-ds', 3.0, $isCore),
            // A handful of ratios in the hundreds would flatter the rest.
            new self(
                'The same without its quadratic rows',
                3.0,
                static fn (Row $row): bool => $isCore($row) && $row->quadratic === null,
            ),
            new self('Whole programs against ext-ds', null, static fn (Row $row): bool => $row->group() === 'program'),
            new self('Verbs against Laravel', 3.0, static fn (Row $row): bool => $row->group() === 'verb'),
        ];
    }

    /** @param array<Result> $results those without a ratio are left out */
    public static function geometric(array $results): ?float
    {
        return self::ofRatios(array_filter(array_map(static fn (Result $each): ?float => $each->ratio(), $results)));
    }

    /** @param array<float> $ratios */
    public static function ofRatios(array $ratios): ?float
    {
        return $ratios === [] ? null : exp(array_sum(array_map(log(...), $ratios)) / count($ratios));
    }

    /**
     * @param array<Result> $results
     * @return array<Result> those that count
     */
    public function select(array $results): array
    {
        return array_filter($results, fn (Result $result): bool
            => $result->ratio() !== null && ($this->includes)($result->row));
    }

    public function rowCount(): int
    {
        return count(array_filter(Catalog::rows(), $this->includes));
    }
}
