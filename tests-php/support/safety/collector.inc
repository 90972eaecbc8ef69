<?php

/**
 * PHP starts its cycle collector when a release finds the root buffer full. So destructors of
 * unrelated garbage can run wherever the extension lets go of an array or object, even a live one.
 */

declare(strict_types=1);

require_once __DIR__ . '/probe.inc';

final class Tripwire
{
    public const HOOK = 'collector';

    /** PHP raises its threshold after a run that frees fewer than a hundred values. */
    private const GARBAGE = 128;

    /** @var list<object> */
    private static array $ballast = [];

    private self $cycle;

    /** Fills the root buffer, so that the collector starts after so many more possible roots. */
    public static function lay(int $rootsLeft): void
    {
        gc_collect_cycles();
        $tripwire = new self();
        $tripwire->cycle = $tripwire;
        for ($made = 0; $made < self::GARBAGE; $made++) {
            $tripwire = new stdClass();
            $tripwire->cycle = $tripwire;
        }
        unset($tripwire);
        $status = gc_status();
        for ($index = $status['threshold'] - $status['roots'] - $rootsLeft - 1; $index > 0; $index--) {
            $root = self::$ballast[$index] ??= new stdClass();
        }
    }

    public function __destruct()
    {
        Hooks::reach(self::HOOK);
    }
}
