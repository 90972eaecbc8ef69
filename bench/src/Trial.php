<?php

declare(strict_types=1);

namespace Ds\Bench;

use Closure;

/** The samples of one row under one set of conditions, gathered a round at a time. */
final class Trial
{
    /** A way that is this many times slower than another was not just unlucky. */
    private const BEATEN = 1.6;

    /** @var array<string, non-empty-list<Sample>> by side */
    private array $samples = [];
    private int $rounds = 0;
    private bool $isOver;

    /** @param int $patience the nanoseconds after which no further round starts */
    public function __construct(
        public readonly Row $row,
        private readonly Conditions $conditions,
        private int $patience,
    ) {
        $this->isOver = $this->isTooLarge();
    }

    /**
     * @param list<string> $sides
     * @param Closure(Row, string, Conditions): Sample $sample measures one side
     */
    public function run(array $sides, Closure $sample): void
    {
        $start = hrtime(true);
        foreach ($sides as $side) {
            $this->samples[$side][] = $taken = $sample($this->row, $side, $this->conditions);
            if ($taken->failure !== null || ($taken->missing !== null && !in_array($side, Row::EXTRAS, true))) {
                $this->isOver = true;
                return;
            }
        }
        ++$this->rounds;
        $this->patience -= hrtime(true) - $start;
        $this->isOver = $this->row->unit !== Unit::Nanoseconds || $this->patience <= 0;
    }

    /** @return list<string> the sides of the next round that have no sample from an undisturbed moment */
    public function disturbed(Pace $pace, bool $withExtras): array
    {
        $isDisturbed = fn (string $side): bool
            => array_filter($this->samples[$side], $pace->wasUndisturbed(...)) === [];
        return array_values(array_filter($this->turns($withExtras), $isDisturbed));
    }

    public function result(string $build): Result
    {
        [$size, $hasJit] = [$this->conditions->size, $this->conditions->hasJit];
        return $this->isTooLarge()
            ? new Result($this->row, $size, skipped: $this->row->quadratic, build: $build, hasJit: $hasJit)
            : Result::fromSamples($this->row, $size, $this->samples, $build, $hasJit);
    }

    private function isTooLarge(): bool
    {
        return $this->row->quadratic === Row::LIMITED && $this->conditions->size > Row::FLOOR_SIZE;
    }

    /** @return list<string> the sides of the next round; a quadratic baseline takes seconds, and runs once */
    public function turns(bool $withExtras): array
    {
        $extras = $withExtras ? array_intersect($this->extras(), array_keys($this->row->sides)) : [];
        $sides = ['ours', ...$this->contenders(), ...$extras];
        return match (true) {
            $this->isOver => [],
            $this->rounds > 0 && $this->row->quadratic === Row::LIMITED => ['ours'],
            $this->rounds % 2 === 1 => array_reverse($sides),
            default => $sides,
        };
    }

    /**
     * Extras are there for orientation, and run once. But in a headline, an array or ext-ds may be
     * close to us, and needs as many chances as we get.
     *
     * @return list<string>
     */
    private function extras(): array
    {
        return match (true) {
            $this->rounds === 0 && $this->conditions->hasJit => Row::EXTRAS,
            !Headlines::includes($this->row) => [],
            default => $this->conditions->hasJit ? ['array', Side::PEER_LABEL] : ['array'],
        };
    }

    /** @return list<string> the ways to write the baseline that may yet turn out to be the fastest */
    private function contenders(): array
    {
        $costs = [];
        foreach (array_keys($this->row->sides) as $side) {
            if (Row::columnOf($side) === 'baseline') {
                $costs[$side] = min([INF, ...array_column($this->samples[$side] ?? [], 'cost')]);
            }
        }
        return array_keys(array_filter($costs, static fn (float $cost): bool => $cost <= self::BEATEN * min($costs)));
    }
}
