<?php

/** PHP code for the extension to call. Each piece tells the listener when it runs. */

declare(strict_types=1);

final class Hooks
{
    /** @var (Closure(string): void)|null */
    public static ?Closure $listener = null;

    /** What the listener itself sets off is not reported to it. */
    public static function reach(string $hook): void
    {
        $listener = self::$listener;
        if ($listener !== null) {
            self::$listener = null;
            try {
                $listener($hook);
            } finally {
                self::$listener = $listener;
            }
        }
    }

    public static function install(): void
    {
        // The handler still runs. This silences what is raised inside it.
        error_reporting(E_ERROR | E_PARSE | E_COMPILE_ERROR | E_CORE_ERROR);
        set_error_handler(fn () => self::reach('error handler'));
        spl_autoload_register(fn () => self::reach('autoloader'));
    }
}

/** Prints what is wrong. Throwing would not do: the code under test may be about to catch it. */
final class Problems
{
    private const MAX_SHOWN = 200;

    public static string $context = '';
    public static int $count = 0;

    public static function report(string $problem): void
    {
        if (++self::$count <= self::MAX_SHOWN) {
            echo self::$context, ": $problem\n";
        }
    }

    public static function unlessSame(mixed $expected, mixed $actual, string $what): void
    {
        if ($expected !== $actual) {
            self::report("$what: expected " . json_encode($expected) . ', got ' . json_encode($actual));
        }
    }

    /** Prints the line that tests expect, and says whether all was well. */
    public static function conclude(int $checks): bool
    {
        $passed = $checks > 0 && self::$count === 0;
        echo $passed ? "ok\n" : self::$count . " problems in $checks checks\n";
        return $passed;
    }

    /** A panic in Rust arrives as an Error. */
    public static function ifPanic(?Throwable $error): void
    {
        for (; $error !== null; $error = $error->getPrevious()) {
            if (str_starts_with($error->getMessage(), 'Internal error in the ds extension')) {
                self::report($error->getMessage());
            }
        }
    }
}

/** What a listener throws. */
final class Interruption extends Exception
{
}

/** A value with every method that the extension might call. Its hashes collide, so equals() runs. */
final class Probe implements Ds\Hashable, ArrayAccess, JsonSerializable, Stringable
{
    /** @var WeakMap<self, true> */
    private static WeakMap $alive;

    public readonly int $number;
    /** Built at run time, so that one release too many frees it. */
    private string $label;
    public mixed $link = null;

    /** Takes anything, for the verbs that instantiate a class. */
    public function __construct(mixed $number)
    {
        $this->start(is_int($number) ? $number : 0);
        Hooks::reach('constructor');
    }

    private function start(int $number): void
    {
        $this->number = $number;
        $this->label = "probe$number";
        self::$alive ??= new WeakMap();
        self::$alive[$this] = true;
    }

    public static function alive(): int
    {
        return count(self::$alive ?? []);
    }

    /** @return list<self> */
    public static function all(): array
    {
        $all = [];
        foreach (self::$alive ?? [] as $probe => $_) {
            $all[] = $probe;
        }
        return $all;
    }

    public function isIntact(): bool
    {
        return $this->label === "probe$this->number";
    }

    private function called(string $hook): void
    {
        Hooks::reach($hook);
        $this->isIntact() || Problems::report("probe $this->number was destroyed before $hook returned");
    }

    public function __destruct()
    {
        $this->label = 'destroyed';
        Hooks::reach('destructor');
    }

    public function hash(): int
    {
        $this->called('hash');
        return $this->number % 3;
    }

    public function equals(mixed $other): bool
    {
        $this->called('equals');
        return $other instanceof self && $other->number === $this->number;
    }

    public function __toString(): string
    {
        $this->called('__toString');
        return $this->label;
    }

    public function jsonSerialize(): int
    {
        $this->called('jsonSerialize');
        return $this->number;
    }

    /** @return array{int} */
    public function __serialize(): array
    {
        $this->called('__serialize');
        return [$this->number];
    }

    /** @param array{int} $data */
    public function __unserialize(array $data): void
    {
        $this->start($data[0]);
        $this->called('__unserialize');
    }

    /** @return array{int} */
    public function __debugInfo(): array
    {
        // PHP makes any exception in here a fatal error, so the listener is not told.
        return [$this->number];
    }

    public function offsetExists(mixed $offset): bool
    {
        $this->called('ArrayAccess');
        return true;
    }

    public function offsetGet(mixed $offset): self
    {
        $this->called('ArrayAccess');
        return new self($this->number);
    }

    public function offsetSet(mixed $offset, mixed $value): void
    {
        $this->called('ArrayAccess');
    }

    public function offsetUnset(mixed $offset): void
    {
        $this->called('ArrayAccess');
    }
}

/** The number that a test value stands for. */
function number_of(mixed $value): int
{
    return match (true) {
        $value instanceof Probe => $value->number,
        $value instanceof Ds\Pair => number_of($value->key),
        is_array($value) => number_of(reset($value)),
        is_string($value) => (int) ltrim($value, 'a..z'),
        is_scalar($value) => (int) $value,
        default => 0,
    };
}

function compare_numbers(mixed $a, mixed $b): int
{
    Hooks::reach('comparator');
    return number_of($a) <=> number_of($b);
}
