<?php

/** A seeded random program over a few collections, their copies and their open iterators. */

declare(strict_types=1);

require_once __DIR__ . '/audit.inc';
require_once __DIR__ . '/steps.inc';

final class Program
{
    private const LENGTH = 2_000;
    private const COLLECTIONS = 4;
    private const MAX_NESTING = 3;
    private const HOOKS = ['hash', 'equals', 'comparator', 'callback', 'generator', 'insert hook', '__serialize'];

    private int $operations = 0;
    private int $interruptions = 0;
    /** @var list<Modelled> */
    private array $pool = [];
    /** @var array<int, Closure(): void> each finishes a read that began earlier */
    private array $openReads = [];

    /** @param array<string, array<string, Closure(Modelled): void>> $steps by family */
    private function __construct(private int $seed, private array $steps)
    {
    }

    /** @return array{operations: int, interruptions: int} */
    public static function runAll(int $firstSeed, int $operations): array
    {
        // Destructors are to run only where a step expects them, so only the program starts the collector.
        gc_disable();
        $families = array_keys(Modelled::FAMILIES);
        $steps = array_combine($families, array_map(steps_for(...), $families));
        $totals = ['operations' => 0, 'interruptions' => 0];
        for ($seed = $firstSeed; $totals['operations'] < $operations && Problems::$count === 0; $seed++) {
            check_for_leaks(function () use ($seed, $steps, &$done): void {
                $done = (new self($seed, $steps))->run();
            });
            $totals['operations'] += $done[0];
            $totals['interruptions'] += $done[1];
        }
        return $totals;
    }

    /** @return array{int, int} how many operations ran, and how many of them were interrupted */
    private function run(): array
    {
        mt_srand($this->seed);
        $this->pool = array_map($this->newCollection(...), range(1, self::COLLECTIONS));
        while ($this->operations < self::LENGTH && Problems::$count === 0) {
            $this->step($this->any($this->pool), 0);
            mt_rand(0, 9) === 0 && $this->housekeep($this->any($this->pool));
        }
        array_walk($this->pool, fn (Modelled $c) => $c->verify());
        return [$this->operations, $this->interruptions];
    }

    private function newCollection(): Modelled
    {
        $family = $this->any([...array_keys(Modelled::FAMILIES), 'sequence', 'sequence', 'set', 'map', 'map']);
        $type = $this->any([...range(0, TYPES), PROBE_TYPE, TYPES]);
        $c = new Modelled($family, $this->any(Modelled::FAMILIES[$family]), $type);
        if (mt_rand(0, 3) === 0 && method_exists($c->real, 'onInsert')) {
            $c->real->onInsert(fn () => Hooks::reach('insert hook'));
            $c->isHooked = true;
        }
        return $c;
    }

    private function step(Modelled $c, int $nesting): void
    {
        $name = array_rand($this->steps[$c->family]);
        $context = Problems::$context = "seed $this->seed, operation " . ++$this->operations . ", $c->class $name";
        $step = $this->steps[$c->family][$name];
        if ($nesting === self::MAX_NESTING || mt_rand(0, 1) === 0) {
            $this->attempt($step, $c, null);
        } else {
            $this->interrupt($step, $c, str_ends_with($name, 'releasing') ? ['destructor'] : self::HOOKS, $nesting);
        }
        Problems::$context = $context;
        mt_rand(0, 3) === 0 && $c->verify();
    }

    /**
     * Runs a step, and at one call of one of the hooks does something else.
     *
     * @param list<string> $hooks
     */
    private function interrupt(Closure $step, Modelled $c, array $hooks, int $nesting): void
    {
        $meddle = function () use ($c, $nesting): void {
            $context = Problems::$context;
            for ($steps = mt_rand(1, 4); $steps > 0; $steps--) {
                $target = mt_rand(0, 3) === 0 ? $this->any($this->pool) : $c;
                mt_rand(0, 4) === 0 ? $this->housekeep($target) : $this->step($target, $nesting + 1);
            }
            Problems::$context = "$context, interrupted";
        };
        // Before PHP 8.4 no Fiber can be switched inside a destructor, however deep.
        $maySuspend = $hooks !== ['destructor'] && $nesting === 0;
        $action = $this->any([$meddle, $meddle, fn () => throw new Interruption(), $maySuspend ? null : $meddle]);
        $countdown = $this->any([1, 1, 2, mt_rand(1, 12)]);
        $listener = function (string $hook) use ($hooks, $action, &$countdown): void {
            if (in_array($hook, $hooks, true) && --$countdown === 0) {
                $this->interruptions++;
                $action === null ? Fiber::suspend() : $action();
            }
        };
        if ($action !== null) {
            $this->attempt($step, $c, $listener);
            return;
        }
        $fiber = new Fiber($this->attempt(...));
        $fiber->start($step, $c, $listener);
        if ($fiber->isSuspended()) {
            $meddle();
            mt_rand(0, 1) === 0 && $fiber->resume();
        }
    }

    private function attempt(Closure $step, Modelled $c, ?Closure $listener): void
    {
        Hooks::$listener = $listener;
        try {
            $step($c);
        } catch (Interruption) {
            // The step stopped before it changed the model, so the collection must not have changed.
        } catch (Throwable $error) {
            Problems::report($error::class . ': ' . $error->getMessage());
        } finally {
            Hooks::$listener = null;
        }
    }

    /** Replaces, copies or discards a collection, or starts or finishes a read of one. */
    private function housekeep(Modelled $c): void
    {
        $place = mt_rand(0, self::COLLECTIONS - 1);
        match ($c->family === 'tree' ? mt_rand(0, 3) : mt_rand(0, 15)) {
            0 => $this->pool[$place] = $this->newCollection(),
            1 => $this->leaveAsGarbage($c),
            2 => gc_collect_cycles(),
            3, 4, 5, 6, 7 => ($this->openReads[$place] ?? fn () => null)(),
            8, 9 => $this->pool[$place] = clone $c,
            default => $this->openReads[$place] = $this->startRead($c),
        };
    }

    private function leaveAsGarbage(Modelled $c): void
    {
        $probe = new Probe(0);
        $probe->link = [$probe, $c->real, clone $c->real, $c->real->getIterator()];
    }

    /** Something that shares the collection's storage, and must keep what it holds now. */
    private function startRead(Modelled $c): Closure
    {
        $sharers = [fn () => clone $c->real];
        if (method_exists($c->real, 'lazy')) {
            array_push($sharers, $c->real->lazy(...), $c->real->immutable(...), $c->real->cursor(...));
        }
        $drains = $c->family === 'line' || $c->family === 'priority queue';
        if (!$drains && $c->class !== 'Ds\Vector' && $c->class !== 'Ds\Deque') {
            $sharers[] = $c->real->getIterator(...);
        }
        [$sharer, $expected, $keyed] = [$this->any($sharers)(), $c->expected(), $c->isKeyed];
        return static function () use ($sharer, $expected, $keyed, $drains): void {
            $actual = numbers_in($drains ? clone $sharer : $sharer, $keyed);
            Problems::unlessSame($expected, $actual, 'an earlier ' . $sharer::class);
        };
    }

    /** @param non-empty-list<mixed> $choices */
    private function any(array $choices): mixed
    {
        return $choices[mt_rand(0, count($choices) - 1)];
    }
}
