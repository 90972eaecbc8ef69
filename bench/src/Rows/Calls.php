<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Data;
use Ds\Bench\Job;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use SplDoublyLinkedList;
use SplFixedArray;
use SplQueue;
use SplStack;

/** One method call per element on Vector, Deque, Stack and Queue. */
final class Calls
{
    private const FLOOR = 1.6;

    /** None: ext-ds's pop() and shift() cost little more than the call, so an empty method would miss FLOOR. */
    private const REMOVAL_FLOOR = null;

    private const KINDS = ['ints', 'strings', 'objects'];

    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        foreach (['Vector', 'Deque'] as $name) {
            foreach (self::KINDS as $kind) {
                yield from self::backRows($name, $kind);
                yield from self::frontRows($name, $kind);
            }
        }
        foreach (self::KINDS as $kind) {
            yield from self::stackAndQueueRows($kind);
        }
    }

    /** @return iterable<Row> */
    private static function backRows(string $name, string $kind): iterable
    {
        $class = "Ds\\$name";
        yield new Row(
            "call/$name/push/$kind",
            self::FLOOR,
            self::push($class, $kind),
            Syntax::append(static fn (): array => [], $kind),
            self::push(SplDoublyLinkedList::class, $kind),
        );
        yield new Row(
            "call/$name/pop/$kind",
            self::REMOVAL_FLOOR,
            self::pop($class, $kind),
            self::arrayPop($kind),
            self::pop(SplDoublyLinkedList::class, $kind),
        );
        yield new Row(
            "call/$name/get/$kind",
            self::FLOOR,
            self::get($class, $kind),
            Syntax::readByIndex(static fn (int $n): array => Data::of($kind, $n)),
            Syntax::readByIndex(static fn (int $n): object => SplFixedArray::fromArray(Data::of($kind, $n))),
        );
    }

    /** @return iterable<Row> */
    private static function frontRows(string $name, string $kind): iterable
    {
        // The C extension's Vector moves every element to change its front.
        $isCapped = $name === 'Vector';
        foreach (['shift' => self::shift(...), 'unshift' => self::unshift(...)] as $method => $job) {
            yield new Row(
                "call/$name/$method/$kind",
                $method === 'shift' && !$isCapped ? self::REMOVAL_FLOOR : self::FLOOR,
                $job("Ds\\$name", $kind, $isCapped),
                spl: $job(SplDoublyLinkedList::class, $kind, $isCapped),
                quadratic: $isCapped ? Row::CAPPED : null,
            );
        }
    }

    /** @return iterable<Row> */
    private static function stackAndQueueRows(string $kind): iterable
    {
        foreach (['Stack' => SplStack::class, 'Queue' => SplQueue::class] as $name => $spl) {
            yield new Row(
                "call/$name/push/$kind",
                self::FLOOR,
                self::push("Ds\\$name", $kind),
                spl: self::push($spl, $kind),
            );
            yield new Row(
                "call/$name/pop/$kind",
                self::REMOVAL_FLOOR,
                self::pop("Ds\\$name", $kind),
                $name === 'Stack' ? self::arrayPop($kind) : null,
                $name === 'Stack' ? self::pop($spl, $kind) : self::shift($spl, $kind, false),
            );
        }
    }

    public static function push(string $class, string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($class, $kind): mixed {
            $values = Data::of($kind, $n);
            $sequence = new $class();
            $meter->start();
            foreach ($values as $value) {
                $sequence->push($value);
            }
            $meter->stop($n);
            return $sequence;
        };
    }

    private static function pop(string $class, string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($class, $kind): mixed {
            $sequence = Data::sequence($class, $kind, $n);
            $meter->start();
            for ($i = 0; $i < $n; ++$i) {
                $last = $sequence->pop();
            }
            $meter->stop($n);
            return [$last, count($sequence)];
        };
    }

    private static function arrayPop(string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($kind): mixed {
            $array = Data::copy($kind, $n);
            $meter->start();
            for ($i = 0; $i < $n; ++$i) {
                $last = \array_pop($array);
            }
            $meter->stop($n);
            return [$last, count($array)];
        };
    }

    private static function get(string $class, string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($class, $kind): mixed {
            $sequence = Data::sequence($class, $kind, $n);
            $meter->start();
            for ($i = 0; $i < $n; ++$i) {
                $last = $sequence->get($i);
            }
            $meter->stop($n);
            return $last;
        };
    }

    private static function shift(string $class, string $kind, bool $isCapped): Closure
    {
        return static function (int $n, Meter $meter) use ($class, $kind, $isCapped): mixed {
            $sequence = Data::sequence($class, $kind, $n);
            $count = $isCapped ? Job::capped($n) : $n;
            $meter->start();
            for ($i = 0; $i < $count; ++$i) {
                $last = $sequence->shift();
            }
            $meter->stop($count);
            return [$last, count($sequence)];
        };
    }

    private static function unshift(string $class, string $kind, bool $isCapped): Closure
    {
        return static function (int $n, Meter $meter) use ($class, $kind, $isCapped): mixed {
            $sequence = $isCapped ? Data::sequence($class, $kind, $n) : new $class();
            $values = Data::of($kind, $isCapped ? Job::capped($n) : $n);
            $meter->start();
            foreach ($values as $value) {
                $sequence->unshift($value);
            }
            $meter->stop(count($values));
            return [$sequence[0], $sequence[count($values) - 1], count($sequence)];
        };
    }
}
