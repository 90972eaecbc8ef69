<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Data;
use Ds\Bench\Job;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use Ds\Vector;

/**
 * Where native evaluation cannot pay: a callback with a side effect, and five entries.
 * With an earlier build as --peer, these rows show what trying costs.
 */
final class Overheads
{
    private const FLOOR = 1.0;

    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        $ints = static fn (int $n): array => Data::of('ints', $n);
        $vector = static fn (int $n): object => new Vector($ints($n));
        foreach (self::called() as $verb => $work) {
            $onArray = $verb === 'map' ? Job::call($ints, self::mapInALoop(...)) : null;
            yield new Row("overhead/called/$verb", self::FLOOR, Job::call($vector, $work), $onArray);
            yield new Row("overhead/five-called/$verb", self::FLOOR, self::onFive($work));
        }
        foreach (self::native() as $verb => $work) {
            yield new Row("overhead/five/$verb", self::FLOOR, self::onFive($work));
        }
    }

    /** @return array<string, Closure(Vector): mixed> */
    private static function called(): array
    {
        return [
            'map' => static fn (Vector $ints): object => $ints->map(function (int $x) use (&$calls): int {
                ++$calls;
                return $x * 2 + 1;
            }),
            'filter' => static fn (Vector $ints): object => $ints->filter(function (int $x) use (&$calls): bool {
                ++$calls;
                return $x % 3 !== 0;
            }),
            'sorted' => static fn (Vector $ints): object => $ints->sorted(function (int $a, int $b) use (&$calls): int {
                ++$calls;
                return $b <=> $a;
            }),
        ];
    }

    /** @return array<string, Closure(Vector): mixed> */
    private static function native(): array
    {
        return [
            'map' => static fn (Vector $ints): object => $ints->map(fn (int $x): int => $x * 2 + 1),
            'filter' => static fn (Vector $ints): object => $ints->filter(fn (int $x): bool => $x % 3 !== 0),
            'reduce' => static fn (Vector $ints): int => $ints->reduce(fn (int $sum, int $x): int => $sum + $x, 0),
            'sorted' => static fn (Vector $ints): object => $ints->sorted(fn (int $a, int $b): int => $b <=> $a),
        ];
    }

    /**
     * @param list<int> $ints
     * @return list<int>
     */
    private static function mapInALoop(array $ints): array
    {
        $calls = 0;
        $mapped = [];
        foreach ($ints as $x) {
            ++$calls;
            $mapped[] = $x * 2 + 1;
        }
        return $mapped;
    }

    /** The cost is that of one call, with a closure made for it. */
    private static function onFive(Closure $work): Closure
    {
        return static function (int $n, Meter $meter) use ($work): mixed {
            $five = new Vector(Data::of('ints', 5));
            $calls = intdiv($n, 5);
            $meter->start();
            for ($i = 0; $i < $calls; ++$i) {
                $result = $work($five);
            }
            $meter->stop($calls);
            return $result;
        };
    }
}
