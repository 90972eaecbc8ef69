<?php

declare(strict_types=1);

namespace Ds\Bench\Programs;

use Ds\Bench\Data;
use Ds\PriorityMap;
use Ds\PriorityQueue;
use Ds\Vector;
use SplPriorityQueue;

/** Distances from a corner of a square grid. The loop is written out for each queue, to time no wrapper. */
final class Dijkstra
{
    /** The cost of a border cell, and the distance of a cell not yet reached. */
    private const WALL = 1 << 40;

    /** @return array{list<int>, int} the cost of entering each of about $n cells, and the width */
    public static function grid(int $n): array
    {
        $width = max(3, (int) sqrt($n));
        $costs = [];
        foreach (Data::of('ints', $width * $width) as $cell => $random) {
            $isBorder = ($cell + 1) % $width < 2 || $cell < $width || $cell >= $width * ($width - 1);
            $costs[] = $isBorder ? self::WALL : 1 + $random % 100;
        }
        return [$costs, $width];
    }

    /**
     * A cell is queued again each time its distance improves.
     *
     * @param array{list<int>, int} $grid
     * @return iterable<int>
     */
    public static function onCollections(array $grid): iterable
    {
        [$costs, $width] = $grid;
        $steps = [-1, 1, -$width, $width];
        $distances = new Vector(array_fill(0, count($costs), self::WALL));
        $distances[$width + 1] = 0;
        $done = new Vector(array_fill(0, count($costs), false));
        $queue = new PriorityQueue();
        $queue->push($width + 1, 0);
        while (!$queue->isEmpty()) {
            $cell = $queue->pop();
            if ($done[$cell]) {
                continue;
            }
            $done[$cell] = true;
            $distance = $distances[$cell];
            foreach ($steps as $step) {
                $next = $cell + $step;
                $candidate = $distance + $costs[$next];
                if ($candidate < $distances[$next]) {
                    $distances[$next] = $candidate;
                    $queue->push($next, -$candidate);
                }
            }
        }
        return $distances;
    }

    /**
     * Arrays have no heap, so the queue is SPL's.
     *
     * @param array{list<int>, int} $grid
     * @return iterable<int>
     */
    public static function onArrays(array $grid): iterable
    {
        [$costs, $width] = $grid;
        $steps = [-1, 1, -$width, $width];
        $distances = array_fill(0, count($costs), self::WALL);
        $distances[$width + 1] = 0;
        $done = array_fill(0, count($costs), false);
        $queue = new SplPriorityQueue();
        $queue->insert($width + 1, 0);
        while (!$queue->isEmpty()) {
            $cell = $queue->extract();
            if ($done[$cell]) {
                continue;
            }
            $done[$cell] = true;
            $distance = $distances[$cell];
            foreach ($steps as $step) {
                $next = $cell + $step;
                $candidate = $distance + $costs[$next];
                if ($candidate < $distances[$next]) {
                    $distances[$next] = $candidate;
                    $queue->insert($next, -$candidate);
                }
            }
        }
        return $distances;
    }

    /**
     * A cell is queued once, and its priority changes.
     *
     * @param array{list<int>, int} $grid
     * @return iterable<int>
     */
    public static function onPriorityMap(array $grid): iterable
    {
        [$costs, $width] = $grid;
        $steps = [-1, 1, -$width, $width];
        $distances = new Vector(array_fill(0, count($costs), self::WALL));
        $distances[$width + 1] = 0;
        $queue = new PriorityMap();
        $queue->put($width + 1, 0);
        while (!$queue->isEmpty()) {
            $cell = $queue->pop()->key;
            $distance = $distances[$cell];
            foreach ($steps as $step) {
                $next = $cell + $step;
                $candidate = $distance + $costs[$next];
                if ($candidate < $distances[$next]) {
                    $distances[$next] = $candidate;
                    $queue->put($next, -$candidate);
                }
            }
        }
        return $distances;
    }
}
