<?php

declare(strict_types=1);

namespace Ds\Bench\Report;

use Ds\Bench\Side;

/** Draws the headline rows against plain PHP and ext-ds, as bars from 1× on a logarithmic axis. */
final class Chart
{
    private const COLOURS = [Side::PLAIN_LABEL => '#1f4e79', Side::PEER_LABEL => '#e69f00'];
    private const TICKS = [0.125, 0.25, 0.5, 1, 2, 4, 8, 16, 32, 64];
    private const WIDTH = 820;
    private const LEFT = 320;
    private const RIGHT = 760;
    private const TOP = 60;
    private const LINE = 30;
    private const BAR = 11;

    public static function draw(Figures $figures): string
    {
        $bottom = self::TOP + count($figures->headlines()) * self::LINE;
        $shapes = ['<rect width="100%" height="100%" fill="#fff"/>', ...self::legend(), ...self::axis($bottom)];
        $middle = self::TOP + self::LINE / 2;
        foreach ($figures->headlines() as $title => $result) {
            $shapes[] = self::text(16, $middle + 4, 'start', str_replace('`', '', $title));
            $y = $middle - self::BAR / 2;
            foreach (self::COLOURS as $label => $colour) {
                array_push($shapes, ...self::bar($result->against($label), $y, $colour));
                $y += self::BAR;
            }
            $middle += self::LINE;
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
    private static function legend(): iterable
    {
        yield self::text(16, 24, 'start', 'Times faster, or smaller, at 100,000 entries with the JIT on');
        $x = self::LEFT;
        foreach (self::COLOURS as $label => $colour) {
            yield self::stroke($x, $x + 20, 44, $colour);
            yield self::text($x + 26, 48, 'start', "than $label");
            $x += 160;
        }
    }

    /** @return iterable<string> */
    private static function axis(int $bottom): iterable
    {
        foreach (self::TICKS as $tick) {
            $colour = $tick === 1 ? '#333' : '#e4e4e4';
            yield sprintf('<path d="M%.1f %dV%d" stroke="%s"/>', self::x($tick), self::TOP, $bottom, $colour);
            yield self::text(self::x($tick), $bottom + 18, 'middle', $tick < 1 ? '1/' . 1 / $tick : "{$tick}×");
        }
    }

    /** @return iterable<string> */
    private static function bar(?float $ratio, float $y, string $colour): iterable
    {
        if ($ratio !== null) {
            yield self::stroke(self::x(1), self::x($ratio), $y, $colour);
            $label = self::text(self::x(max(1, $ratio)) + 4, $y + 4, 'start', Format::ratio($ratio));
            yield "<g font-size=\"10\">$label</g>";
        }
    }

    private static function x(float $ratio): float
    {
        $share = log($ratio / min(self::TICKS)) / log(max(self::TICKS) / min(self::TICKS));
        return self::LEFT + max(0, min(1, $share)) * (self::RIGHT - self::LEFT);
    }

    private static function stroke(float $from, float $to, float $y, string $colour): string
    {
        return sprintf('<path d="M%.1f %.1fH%.1f" stroke="%s" stroke-width="%d"/>', $from, $y, $to, $colour, self::BAR);
    }

    private static function text(float $x, float $y, string $anchor, string $text): string
    {
        return sprintf('<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>', $x, $y, $anchor, htmlspecialchars($text));
    }
}
