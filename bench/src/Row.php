<?php

declare(strict_types=1);

namespace Ds\Bench;

use Closure;

/** One line of the table. Its ratio is the baseline's cost divided by ours. */
final class Row
{
    public const FLOOR_SIZE = 100_000;
    public const CAPPED = 'O(n) per operation on at least one side, so at most 500 operations are timed';
    public const LIMITED = 'quadratic in ext-ds, so not run above 100,000 elements';

    /** @var array<string, Side> ours, baseline, and array and SPL where they can do the job */
    public readonly array $sides;

    /** Whether the baseline is the C extension running the very same job. */
    public readonly bool $isSameCode;

    /**
     * @param ?float $floor the least acceptable ratio at FLOOR_SIZE
     * @param ?Side $against the baseline, if it is not $job on the C extension
     * @param ?string $quadratic CAPPED or LIMITED, if a side takes quadratic time
     */
    public function __construct(
        public readonly string $name,
        public readonly ?float $floor,
        Closure $job,
        ?Closure $array = null,
        ?Closure $spl = null,
        ?Side $against = null,
        public readonly bool $isMemory = false,
        public readonly ?string $quadratic = null,
        public readonly ?float $floorAtMillion = null,
    ) {
        $this->isSameCode = $against === null;
        $this->sides = array_filter([
            'ours' => new Side('ours', Build::Ours, $job),
            'baseline' => $against ?? Side::peer($job),
            'array' => $array === null ? null : new Side('array', Build::None, $array),
            'SPL' => $spl === null ? null : new Side('SPL', Build::None, $spl),
        ]);
    }

    /** The first segment of the name. */
    public function group(): string
    {
        return explode('/', $this->name)[0];
    }

    public function floorAt(int $size): ?float
    {
        if ($size === 1_000_000 && $this->floorAtMillion !== null) {
            return $this->floorAtMillion;
        }
        return $size === self::FLOOR_SIZE ? $this->floor : null;
    }

    /** False for rows that only bound an extra cost, such as a type check. */
    public function shouldWin(): bool
    {
        return $this->floor === null || $this->floor >= 1.0;
    }
}
