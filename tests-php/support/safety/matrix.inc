<?php

/**
 * The re-entry matrix: every operation × every hook through which PHP code runs in it × every action.
 *
 * Each operation is first rehearsed undisturbed, with each filling and choice of arguments. That
 * shows which hooks it reaches, and what it should give when an action is harmless.
 */

declare(strict_types=1);

require_once __DIR__ . '/collector.inc';
require_once __DIR__ . '/trial.inc';

enum Action
{
    case Clear;
    case Grow;
    case Shrink;
    case Sort;
    case Reenter;
    case Copy;
    case Release;
    case Raise;
    case CollectCycles;
    case SuspendAndResume;
    case SuspendForGood;
    case Terminate;

    public function isHarmless(): bool
    {
        return in_array($this, [self::Copy, self::CollectCycles, self::SuspendAndResume], true);
    }
}

/** What a scene does when nothing interferes. */
final class Rehearsal
{
    /** @var array<string, int> how often each hook is reached */
    public array $hooks = [];
    public mixed $before;
    /** @var array{result: mixed, error: ?string, contents: mixed} */
    public array $outcome;

    public function __construct(public readonly Scene $scene)
    {
        $trial = new Trial($scene);
        $this->before = audit($trial->subject);
        $this->outcome = $trial->run(function (string $hook): void {
            $this->hooks[$hook] = ($this->hooks[$hook] ?? 0) + 1;
        })->outcome();
    }

    /** @return Generator<Occasion> */
    public function occasions(): Generator
    {
        foreach (array_keys($this->hooks) as $hook) {
            yield from Occasion::allOf($this, $hook);
        }
        yield from Occasion::ofCollector($this);
    }
}

/** The calls of one hook, from `$first` to `$last`, at which an action is taken. */
final class Occasion
{
    public function __construct(
        public readonly Rehearsal $rehearsal,
        public readonly string $hook,
        public readonly int $first,
        public readonly int $last,
        public readonly ?int $rootsLeft = null,
    ) {
    }

    /** @return list<self> the first call, the last, and enough in the middle to use up a method's retries */
    public static function allOf(Rehearsal $rehearsal, string $hook): array
    {
        $calls = $rehearsal->hooks[$hook];
        $middle = intdiv($calls + 1, 2);
        $spans = array_unique([[1, 1], [$calls, $calls], [$middle, $middle + 4]], SORT_REGULAR);
        return array_map(fn (array $span): self => new self($rehearsal, $hook, ...$span), array_values($spans));
    }

    /** @return list<self> the collector starts at each of the first releases, if there are that many */
    public static function ofCollector(Rehearsal $rehearsal): array
    {
        $rootsLeft = $rehearsal->outcome['error'] === null ? range(0, 5) : [];
        return array_map(fn (int $roots): self => new self($rehearsal, Tripwire::HOOK, 1, 1, $roots), $rootsLeft);
    }

    /** Leaves out what goes wrong in the same way with PHP's own arrays and classes. */
    public function allows(Action $action): bool
    {
        $scene = $this->rehearsal->scene;
        $operation = $scene->operation;
        // Before PHP 8.3, `<=>` on an object that is being encoded is a fatal error.
        $compares = $scene->filling !== Filling::Hooked && preg_match('/Heap|Sorted|Priority/', $operation->class);
        if ($this->hook === 'jsonSerialize' && $compares && PHP_VERSION_ID < 80300) {
            return false;
        }
        if ($this->hook === Tripwire::HOOK) {
            // Each of these cells is slow, and what could go wrong is a stale position.
            return $action === Action::Clear || $action === Action::Grow;
        }
        return match ($action) {
            // The VM calls an override without holding the object.
            Action::Release => $operation->function !== null || $this->hook !== 'override',
            // PHP adds a dynamic property twice if the handler of its deprecation notice also adds it.
            Action::Reenter => $this->hook !== 'error handler' || !str_contains($operation->name, '->link'),
            // A copy shares the references that exist when it is made, and the objects.
            Action::Copy => !preg_match('/&|]\[1\.5]|->link|new Key/', $operation->name),
            default => true,
        };
    }

    public function __toString(): string
    {
        return "{$this->rehearsal->scene}, $this->hook " . ($this->rootsLeft ?? "$this->first-$this->last");
    }
}

/** Takes one action on one occasion, and checks what comes of it. */
final class Cell
{
    private const EXIT_STATUS = 42;

    private Trial $trial;
    private int $calls = 0;
    private ?Interruption $thrown = null;
    /** The contents as the latest action left them. */
    private mixed $left;
    /** @var list<array{mixed, mixed}> copies, each with what it held when it was made */
    private array $copies = [];

    public function __construct(private Occasion $occasion, private Action $action, private bool $onlyReads)
    {
        $this->trial = new Trial($occasion->rehearsal->scene);
        $this->left = $occasion->rehearsal->before;
    }

    public function run(): void
    {
        $this->occasion->rootsLeft === null || Tripwire::lay($this->occasion->rootsLeft);
        match ($this->action) {
            Action::SuspendAndResume, Action::SuspendForGood => $this->runInFiber(),
            Action::Terminate => $this->runInChild(),
            default => $this->trial->run($this->listen(...)),
        };
        $this->action === Action::Terminate || $this->check();
    }

    private function runInFiber(): void
    {
        $fiber = new Fiber($this->trial->run(...));
        $fiber->start($this->listen(...));
        while ($fiber->isSuspended()) {
            gc_collect_cycles();
            audit($this->trial->subject);
            if ($this->action === Action::SuspendForGood) {
                return;
            }
            $fiber->resume();
        }
    }

    private function runInChild(): void
    {
        $child = pcntl_fork();
        if ($child === 0) {
            register_shutdown_function(function (int $problems): void {
                Hooks::$listener = null;
                $this->check();
                Problems::$count === $problems || exit(1);
            }, Problems::$count);
            $this->trial->run($this->listen(...));
            exit(0);
        }
        pcntl_waitpid($child, $status);
        $ending = pcntl_wifexited($status) ? pcntl_wexitstatus($status) : 'signal ' . pcntl_wtermsig($status);
        Problems::unlessSame(self::EXIT_STATUS, $ending, 'exit status');
    }

    private function listen(string $hook): void
    {
        $occasion = $this->occasion;
        if ($hook !== $occasion->hook || ++$this->calls < $occasion->first || $this->calls > $occasion->last) {
            return;
        }
        try {
            $this->act($this->trial->subject, $this->trial->scene);
        } catch (Interruption $interruption) {
            throw $interruption;
        } catch (Throwable $refusal) {
            // Such as an iterator that is running already, or a Fiber in a destructor before PHP 8.4.
            Problems::ifPanic($refusal);
        }
        $this->left = audit($this->trial->subject);
    }

    private function act(mixed &$subject, Scene $scene): void
    {
        match ($this->action) {
            Action::Clear => clear($subject),
            Action::Grow => grow($subject, $scene->filling, range($this->calls * 100, $this->calls * 100 + 9)),
            Action::Shrink => shrink($subject, 2),
            Action::Sort => sort_descending($subject),
            Action::Reenter => $subject === null || (new Trial($scene, $subject))->run(),
            Action::Copy => $this->copies[] = [$copy = copy_of($subject), audit($copy)],
            Action::Release => $this->release(),
            Action::Raise => $this->thrown === null && throw $this->thrown = new Interruption(),
            Action::CollectCycles => collect_as_garbage(copy_of($subject), copy_of($subject), $subject),
            Action::SuspendAndResume, Action::SuspendForGood => Fiber::suspend(),
            Action::Terminate => exit(self::EXIT_STATUS),
        };
    }

    private function release(): void
    {
        $this->trial->subject = null;
        foreach (array_keys($this->trial->arguments) as $position) {
            $this->trial->arguments[$position] = null;
        }
    }

    private function check(): void
    {
        if ($this->calls < $this->occasion->first) {
            $this->occasion->hook === Tripwire::HOOK || Problems::report('the hook was not reached again');
            return;
        }
        $expected = $this->occasion->rehearsal->outcome;
        $outcome = $this->trial->outcome();
        if ($this->action->isHarmless()) {
            Problems::unlessSame($expected, $outcome, 'outcome');
        } elseif ($this->onlyReads && $this->action !== Action::Release) {
            Problems::unlessSame($this->left, $outcome['contents'], 'contents');
        } elseif ($this->action === Action::Grow && $this->onlyAdds()) {
            Problems::unlessSame([], missing_parts($this->left, $outcome['contents']), 'entries lost');
        }
        if ($this->thrown !== null) {
            $this->checkException();
        }
        if (is_object($this->trial->subject)) {
            $this->checkStillUsable();
        }
        foreach ($this->copies as [$copy, $contents]) {
            Problems::unlessSame($contents, audit($copy), 'a copy');
        }
    }

    /** A bulk insert that fails goes back to the contents that it started from. */
    private function onlyAdds(): bool
    {
        $rehearsal = $this->occasion->rehearsal;
        return $this->trial->error === null
            && $rehearsal->scene->operation->name !== 'splice()' // its range may lie past the end only in rehearsal
            && count((array) $rehearsal->outcome['contents']) > count($rehearsal->before)
            && missing_parts($rehearsal->before, $rehearsal->outcome['contents']) === [];
    }

    private function checkException(): void
    {
        $error = $this->trial->error;
        // PHP wraps it in some syntax forms, and when an exception was on its way already.
        if ($this->trial->scene->operation->function === null || $this->occasion->rehearsal->outcome['error']) {
            while ($error !== null && $error !== $this->thrown) {
                $error = $error->getPrevious();
            }
        }
        $error === $this->thrown
            || Problems::report('the exception became ' . ($this->trial->error?->getMessage() ?? 'a result'));
    }

    private function checkStillUsable(): void
    {
        $subject = $this->trial->subject;
        if ($subject instanceof Ds\Collection) {
            $subject->clear();
            grow($subject, $this->trial->scene->filling, [1]);
            Problems::unlessSame(1, count($subject), 'count() after starting over');
        }
    }
}

function collect_as_garbage(mixed ...$values): void
{
    $cycle = new stdClass();
    $cycle->parts = [$cycle, ...$values];
    unset($cycle, $values);
    gc_collect_cycles();
}

/** @return list<string> less the placeholders that a nested write goes on to fill */
function missing_parts(mixed $from, mixed $in): array
{
    $encode = fn (mixed $parts): array => array_map(json_encode(...), (array) $parts);
    return array_values(array_diff($encode($from), $encode($in), ['null', '[]']));
}

final class Matrix
{
    public int $cells = 0;

    /**
     * @param list<Action> $actions
     * @param int $depth on how many of a hook's occasions each action is taken
     * @param bool $trace whether to name each cell before it runs, to find one that crashes
     */
    public function __construct(private array $actions, private int $depth, private bool $trace = false)
    {
        Hooks::install();
    }

    /** @param iterable<Operation> $operations */
    public function run(iterable $operations): self
    {
        foreach ($operations as $operation) {
            $this->runOperation($operation);
        }
        return $this;
    }

    private function runOperation(Operation $operation): void
    {
        $onlyReads = true;
        $occasionsByHook = [];
        foreach (Scene::allOf($operation) as $scene) {
            $this->announce("$scene");
            $rehearsal = new Rehearsal($scene);
            $onlyReads = $onlyReads && $rehearsal->before === $rehearsal->outcome['contents'];
            foreach ($rehearsal->occasions() as $occasion) {
                $occasionsByHook[$occasion->hook][] = $occasion;
            }
        }
        gc_collect_cycles();
        $random = new Random\Randomizer(new Random\Engine\Mt19937(crc32("$operation")));
        foreach ($occasionsByHook as $occasions) {
            foreach ($this->actions as $action) {
                $allowed = array_filter($occasions, fn (Occasion $occasion): bool => $occasion->allows($action));
                foreach (array_slice($random->shuffleArray($allowed), 0, $this->depth) as $occasion) {
                    $this->announce("$occasion, $action->name");
                    check_for_leaks(fn () => (new Cell($occasion, $action, $onlyReads))->run());
                    $this->cells++;
                }
            }
        }
    }

    private function announce(string $context): void
    {
        Problems::$context = $context;
        echo $this->trace ? "$context\n" : '';
    }
}
