<?php

declare(strict_types=1);

namespace Ds\Bench\Report;

use Ds\Bench\Catalog;
use Ds\Bench\Result;
use Ds\Bench\Row;

/** Draws, on a logarithmic axis, a bar for each group's geometric mean and a dot for each of its rows. */
final class Chart
{
    private const GROUPS = [...Catalog::CORE_GROUPS, 'memory', 'cliff', 'program', 'verb'];
    private const TICKS = [0.5, 1, 2, 4, 8, 16, 32];
    private const WIDTH = 800;
    private const LEFT = 250;
    private const RIGHT = 720;
    private const TOP = 64;
    private const LINE = 30;

    /** @param list<Result> $results */
    public static function draw(array $results): string
    {
        $groups = [];
        foreach ($results as $result) {
            $row = $result->row;
            if ($result->size === Row::FLOOR_SIZE && $result->ratio() !== null && $row->quadratic === null) {
                $groups[$row->group()][] = $result;
            }
        }
        $shown = array_values(array_intersect(self::GROUPS, array_keys($groups)));
        $bottom = self::TOP + count($shown) * self::LINE;
        $shapes = [
            '<rect width="100%" height="100%" fill="#fff"/>',
            self::text(16, 24, 'start', 'Times faster, or smaller, than ext-ds (verbs: Laravel) at 100,000 elements'),
            self::text(16, 44, 'start', 'Bars are geometric means and dots are rows. Quadratic rows are left out.'),
            ...self::axis($bottom),
        ];
        foreach ($shown as $line => $group) {
            $middle = self::TOP + ($line + 0.5) * self::LINE;
            array_push($shapes, ...self::group(Catalog::GROUP_TITLES[$group], $groups[$group], $middle));
        }
        return sprintf(
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif" font-size="13">'
            . "\n%s\n</svg>\n",
            self::WIDTH,
            $bottom + 32,
            implode("\n", $shapes),
        );
    }

    /** @return iterable<string> */
    private static function axis(int $bottom): iterable
    {
        foreach (self::TICKS as $tick) {
            $colour = $tick === 1 ? '#333' : '#ddd';
            yield sprintf('<path d="M%.1f %dV%d" stroke="%s"/>', self::x($tick), self::TOP, $bottom, $colour);
            yield self::text(self::x($tick), $bottom + 18, 'middle', $tick . ($tick === max(self::TICKS) ? '×+' : '×'));
        }
    }

    /**
     * @param list<Result> $results
     * @return iterable<string>
     */
    private static function group(string $title, array $results, float $y): iterable
    {
        $mean = Mean::geometric($results);
        yield self::text(self::LEFT - 12, $y + 4, 'end', $title);
        yield sprintf('<path d="M%.1f %dH%.1f" stroke="#9cc3e6" stroke-width="18"/>', self::x(1), $y, self::x($mean));
        yield self::text(self::WIDTH - 16, $y + 4, 'end', Format::ratio($mean));
        foreach ($results as $result) {
            yield sprintf(
                '<circle cx="%.1f" cy="%d" r="3" fill="%s" opacity=".7"><title>%s: %s</title></circle>',
                self::x($result->ratio()),
                $y,
                $result->isSlower() ? '#c0392b' : '#1f4e79',
                $result->row->name,
                Format::ratio($result->ratio()),
            );
        }
    }

    private static function x(float $ratio): float
    {
        $share = log($ratio / min(self::TICKS)) / log(max(self::TICKS) / min(self::TICKS));
        return self::LEFT + max(0, min(1, $share)) * (self::RIGHT - self::LEFT);
    }

    private static function text(float $x, float $y, string $anchor, string $text): string
    {
        return sprintf('<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>', $x, $y, $anchor, htmlspecialchars($text));
    }
}
