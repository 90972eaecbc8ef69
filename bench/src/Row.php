<?php

declare(strict_types=1);

namespace Ds\Bench;

use Closure;

/** One line of the table. Its ratio is the baseline's cost divided by ours. */
final class Row
{
    public const FLOOR_SIZE = 100_000;
    public const PROCESS_GROUP = 'process';
    public const CAPPED = 'O(n) per operation on at least one side, so at most 500 operations are timed';
    public const LIMITED = 'quadratic in ext-ds, so not run above 100,000 elements';

    /** The sides that a row may have besides ours and the baseline. */
    public const EXTRAS = ['array', 'SPL', Side::PEER_LABEL, Side::LARAVEL_LABEL];

    /** @var array<string, Side> ours, baseline or several `baseline:WAY`, and any others that can do the job */
    public readonly array $sides;

    /** The baseline's label. */
    public readonly string $baseline;

    /** Whether the baseline is the C extension running the very same job. */
    public readonly bool $isSameCode;

    /**
     * @param ?float $floor the least acceptable ratio at FLOOR_SIZE, with the JIT
     * @param Side|array<string, Side>|null $against the baseline, if it is not $job on the C extension;
     *     of several ways the fastest counts
     * @param ?string $quadratic CAPPED or LIMITED, if a side takes quadratic time
     */
    public function __construct(
        public readonly string $name,
        public readonly ?float $floor,
        Closure $job,
        ?Closure $array = null,
        ?Closure $spl = null,
        Side|array|null $against = null,
        public readonly Unit $unit = Unit::Nanoseconds,
        public readonly ?string $quadratic = null,
        public readonly ?float $floorAtMillion = null,
        ?Closure $peer = null,
        ?Closure $laravel = null,
    ) {
        $this->isSameCode = $against === null;
        $baselines = [];
        foreach (is_array($against) ? $against : ['' => $against ?? Side::peer($job)] as $way => $side) {
            $baselines[rtrim("baseline:$way", ':')] = $side;
        }
        $this->baseline = reset($baselines)->label;
        $this->sides = array_filter([
            'ours' => new Side('ours', Build::Ours, $job),
            ...$baselines,
            'array' => $array === null ? null : new Side('array', Build::None, $array),
            'SPL' => $spl === null ? null : new Side('SPL', Build::None, $spl),
            Side::PEER_LABEL => $peer === null ? null : Side::peer($peer),
            Side::LARAVEL_LABEL => $laravel === null ? null : Side::laravel($laravel),
        ]);
    }

    /** The column that a side's cost goes to: `baseline` for each of its ways. */
    public static function columnOf(string $side): string
    {
        return explode(':', $side)[0];
    }

    /** The first segment of the name. */
    public function group(): string
    {
        return explode('/', $this->name)[0];
    }

    /** Whether it measures another process, whatever the size. */
    public function isProcess(): bool
    {
        return $this->group() === self::PROCESS_GROUP;
    }

    public function floorUnder(Conditions $conditions): ?float
    {
        return match ($conditions->hasJit ? $conditions->size : null) {
            self::FLOOR_SIZE => $this->floor,
            1_000_000 => $this->floorAtMillion,
            default => null,
        };
    }

    /** False for rows that only bound an extra cost, such as a type check. */
    public function shouldWin(): bool
    {
        return $this->floor === null || $this->floor >= 1.0;
    }
}
