<?php

declare(strict_types=1);

namespace Ds\Bench\Rows;

use Closure;
use Ds\Bench\Data;
use Ds\Bench\Meter;
use Ds\Bench\Row;
use Ds\PriorityQueue;
use SplPriorityQueue;

/** PriorityQueue with random, distinct priorities: SPL orders ties differently. */
final class Priorities
{
    /** @return iterable<Row> */
    public static function rows(): iterable
    {
        foreach (['random-ints', 'floats'] as $kind) {
            yield new Row("priority/PriorityQueue/push/$kind", 2.0, self::push($kind), spl: self::insert($kind));
            yield new Row("priority/PriorityQueue/pop/$kind", 2.0, self::pop($kind), spl: self::extract($kind));
        }
    }

    private static function push(string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($kind): mixed {
            $priorities = Data::of($kind, $n);
            $queue = new PriorityQueue();
            $meter->start();
            foreach ($priorities as $value => $priority) {
                $queue->push($value, $priority);
            }
            $meter->stop($n);
            return [$queue->peek(), count($queue)];
        };
    }

    private static function insert(string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($kind): mixed {
            $priorities = Data::of($kind, $n);
            $queue = new SplPriorityQueue();
            $meter->start();
            foreach ($priorities as $value => $priority) {
                $queue->insert($value, $priority);
            }
            $meter->stop($n);
            return [$queue->top(), count($queue)];
        };
    }

    private static function pop(string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($kind): mixed {
            $queue = new PriorityQueue();
            foreach (Data::of($kind, $n) as $value => $priority) {
                $queue->push($value, $priority);
            }
            $sum = 0;
            $meter->start();
            for ($i = 0; $i < $n; ++$i) {
                $sum += $i ^ $queue->pop();
            }
            $meter->stop($n);
            return $sum;
        };
    }

    private static function extract(string $kind): Closure
    {
        return static function (int $n, Meter $meter) use ($kind): mixed {
            $queue = new SplPriorityQueue();
            foreach (Data::of($kind, $n) as $value => $priority) {
                $queue->insert($value, $priority);
            }
            $sum = 0;
            $meter->start();
            for ($i = 0; $i < $n; ++$i) {
                $sum += $i ^ $queue->extract();
            }
            $meter->stop($n);
            return $sum;
        };
    }
}
