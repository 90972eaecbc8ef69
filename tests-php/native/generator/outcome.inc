<?php

declare(strict_types=1);

/** All that a script can tell about one run. */
final class Outcome
{
    public string $result = '';
    public ?string $thrown = null;
    /** @var list<string> */
    public array $events = [];

    /**
     * Runs $action without the evaluator and then with it, each time in a new World.
     *
     * @param Closure(World): mixed $action
     * @return array{self, self}
     */
    public static function offAndOn(Closure $action, bool $warningsThrow = false): array
    {
        return array_map(fn (string $setting) => new self($setting, $action, $warningsThrow), ['0', '1']);
    }

    private function __construct(string $setting, Closure $action, bool $warningsThrow)
    {
        ini_set('ds.native_callbacks', $setting);
        World::$current = $world = new World();
        set_error_handler(function (int $level, string $message, string $file, int $line) use ($warningsThrow): void {
            World::disturb("level $level at " . basename($file) . ":$line: $message");
            // With or without us, throwing this one can hang PHP 8.5, and crash the JIT of 8.5 and 8.6.
            if ($warningsThrow && !str_contains($message, 'NAN value was coerced')) {
                throw new ErrorException($message, 0, $level, $file, $line);
            }
        });
        try {
            // Unlike `===`, serialize() tells -0.0 from 0.0, and shows which objects and references are shared.
            $this->result = serialize(self::plain($action($world)));
        } catch (Throwable $error) {
            $this->thrown = self::describe($error);
            unset($error);
        }
        // A verb that threw may have changed a part of its receiver.
        $world->changesReceiver = false;
        $this->result .= serialize([$world->shared, self::plain($world->receiver)]);
        $world->receiver = null;
        $this->events = $world->events;
        World::$current = null;
        restore_error_handler();
    }

    /** Where this differs from the outcome of real calls, or null. */
    public function differenceFrom(self $called): ?string
    {
        foreach (['thrown', 'events', 'result'] as $part) {
            if ($this->$part !== $called->$part) {
                [$expected, $actual] = array_map(fn ($side) => implode(' | ', (array) $side->$part), [$called, $this]);
                $from = max(0, strspn($expected ^ $actual, "\0") - 80);
                return "$part from byte $from\n  called: " . substr($expected, $from, 300)
                    . "\n  native: " . substr($actual, $from, 300);
            }
        }
        return null;
    }

    /** Reads collections, since a lazy one has yet to run and one with a comparator refuses serialize(). */
    private static function plain(mixed $value, int $depth = 0): mixed
    {
        if (!$value instanceof Traversable) {
            $mayHoldCollections = is_array($value) && $depth < 2;
            return $mayHoldCollections ? array_map(fn ($part) => self::plain($part, $depth + 1), $value) : $value;
        }
        $plain = [$value::class];
        // toArray() lets a pipeline run ahead, which a loop does not.
        foreach ($value instanceof Ds\Lazy ? $value->toArray() : $value as $key => $entry) {
            $plain[] = $key;
            $plain[] = $entry instanceof Traversable ? self::plain($entry) : $entry;
        }
        return $plain;
    }

    private static function describe(Throwable $error): string
    {
        $text = $error::class . ": {$error->getMessage()} at " . basename($error->getFile()) . ":{$error->getLine()}";
        foreach (array_slice($error->getTrace(), 0, 4) as $frame) {
            $text .= " < {$frame['function']}:" . ($frame['line'] ?? '');
        }
        return $text . ($error->getPrevious() ? ' after ' . self::describe($error->getPrevious()) : '');
    }
}
