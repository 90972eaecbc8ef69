<?php

declare(strict_types=1);

namespace Ds\Bench\Report;

use Ds\Bench\Conditions;
use Ds\Bench\Headlines;
use Ds\Bench\Result;

/** The results of a run, to look up. */
final class Figures
{
    /** @var array<string, array<string, Result>> by the conditions' title and the row's name */
    private array $results = [];

    /** @param list<Result> $results */
    public function __construct(array $results)
    {
        foreach ($results as $result) {
            $this->results[$result->conditions->title()][$result->row->name] = $result;
        }
    }

    /** @return array<string, Result> by the row's name */
    public function under(Conditions $conditions): array
    {
        return $this->results[$conditions->title()] ?? [];
    }

    public function of(string $name, ?Conditions $conditions = null): ?Result
    {
        return $this->under($conditions ?? Conditions::main())[$name] ?? null;
    }

    /** @return array<string, Result> by title */
    public function headlines(): array
    {
        return array_filter(array_map($this->of(...), array_flip(Headlines::TITLES)));
    }
}
