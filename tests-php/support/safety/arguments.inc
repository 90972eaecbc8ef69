<?php

/** Chooses arguments for a method from the names and types of its parameters. */

declare(strict_types=1);

require_once __DIR__ . '/audit.inc';
require_once __DIR__ . '/subjects.inc';

final class Arguments
{
    public const VARIANTS = 5;

    /** This variant leaves out the optional arguments. */
    private const LAST = self::VARIANTS - 1;
    private const PRESENT = 3;
    private const ABSENT = 11;
    private const INCOMING = [12, 3, 13, 6, 14, 15, 16, 17];

    public function __construct(private string $class, private Filling $filling, private int $variant)
    {
    }

    /** @return list<mixed> */
    public function for(ReflectionFunctionAbstract $function, mixed $subject): array
    {
        $arguments = [];
        foreach ($function->getParameters() as $parameter) {
            // Without a Randomizer, no two trials would be alike.
            if ($this->variant === self::LAST && $parameter->isOptional() && $parameter->name !== 'randomizer') {
                break;
            }
            if ($parameter->name === 'fields') {
                array_push($arguments, ...$this->pick(['item', '-id'], ['-id'], ['item.id'], ['*', 'key']));
            } elseif ($parameter->isVariadic()) {
                $arguments[] = $parameter->name === 'keys' ? $this->key() : $this->value();
                $arguments[] = $this->filling->value(self::ABSENT + 1);
            } else {
                $arguments[] = $this->one($parameter, $subject);
            }
        }
        return $arguments;
    }

    public function key(): mixed
    {
        return $this->filling->key($this->pick(self::PRESENT, self::ABSENT), $this->class);
    }

    /** Never identical to what the subject holds, but in every other variant equal to some of it. */
    public function value(): mixed
    {
        return $this->filling->value($this->pick(self::PRESENT, self::ABSENT, self::ABSENT, self::PRESENT));
    }

    /** What goes between square brackets. A fraction makes PHP warn as it converts it. */
    public function offset(): mixed
    {
        return method_exists($this->class, 'hasKey') ? $this->pick($this->key(), $this->key(), $this->key(), 1.5)
            : $this->pick(1, 7, 0, 1.5);
    }

    private function one(ReflectionParameter $parameter, mixed $subject): mixed
    {
        $type = ltrim((string) $parameter->getType(), '?');
        $name = $parameter->name;
        $function = $parameter->getDeclaringFunction()->name;
        return match (true) {
            $name === 'comparator' => compare_numbers(...),
            $name === 'identity' => identify(...),
            $type === 'callable', $type === 'Closure' => $this->callback(),
            $name === 'data' && $this->class === 'Ds\Arr' => $subject,
            $name === 'data' && $function === '__unserialize' => $this->payload(),
            $name === 'pairs' => array_map(fn ($pair) => $this->pick($pair, new Ds\Pair(...$pair)), $this->pairs()),
            $name === 'path' && $function === 'Ds\field' => $this->pick('item.id', ['item', 0], '*', ''),
            $name === 'path' => $this->pick([$this->key(), 'item'], 'key3.new.[]', 'key3.item.id', [$this->key()]),
            $name === 'class' => $this->pick(Probe::class, Probe::class, Probe::class, 'Unknown'),
            str_ends_with(strtolower($name), 'type') => $this->pick('mixed', 'non-null', 'Probe|int|array', 'Unknown'),
            str_ends_with(strtolower($name), 'field') => str_contains($type, 'array')
                ? $this->pick('item', 'id', 'value.*.id', ['item', 'id'], 'item')
                : $this->pick('item', 'id'),
            $name === 'operator' => $this->pick('=', '<', '!=', '>='),
            $name === 'to' && $type === 'int' => 70,
            $name === 'percent' => $this->pick(50, 12.5, 100, 101),
            $name === 'size' && $function === 'of', $name === 'total' => $this->pick(8, 20, 8, 2),
            $name === 'name' && in_array($function, ['macro', 'instanceMacro'], true) => 'spare',
            $name === 'name' => $this->pick('getKey3', 'setKey3'),
            $name === 'flags' => $this->pick(SORT_REGULAR, SORT_STRING, SORT_NUMERIC, SORT_NATURAL),
            $name === 'offset' && $type !== 'int' => $this->offset(),
            $name === 'key' => $this->key(),
            $type === 'Random\Randomizer' => new Random\Randomizer(new ListenedEngine()),
            $type === 'Ds\Tree' => $this->pick(new Ds\Tree($this->value()), ...$subject->children()->take(1)),
            str_starts_with($type, 'Ds\\') => $this->pick(new_subject($type, $this->filling, self::INCOMING), $subject),
            str_contains($type, 'Traversable'), str_contains($type, 'iterable'),
            in_array($name, ['values', 'source', 'other'], true) => $this->iterable($subject),
            $type === 'array' => [$this->value()],
            $type === 'bool' => $this->pick(true, false),
            $type === 'string' => $this->pick('.', '.', '.', new Probe(0)),
            str_contains($type, 'int'), in_array($name, ['start', 'step'], true) => $this->pick(2, 1, 5, 1.5),
            $name === 'end' => 9,
            default => $this->value(),
        };
    }

    /** Variants give fresh objects, truth values, iterables and the value itself. */
    private function callback(): Closure
    {
        return function (mixed ...$arguments): mixed {
            Hooks::reach('callback');
            $number = number_of(end($arguments));
            return match ($this->variant) {
                0 => new Probe($number % 4 + 20),
                1 => $number % 2 === 1,
                2 => $this->filling->entries([$number], $this->class),
                default => end($arguments),
            };
        };
    }

    private function iterable(mixed $subject): iterable
    {
        return match ($this->variant) {
            1 => iterator_to_array($this->filling->entries(self::INCOMING, 'Ds\Arr')),
            2 => is_iterable($subject) ? $subject : [],
            3 => new_subject($this->class, $this->filling, self::INCOMING),
            default => $this->filling->entries(self::INCOMING, $this->class),
        };
    }

    /** @return list<array{mixed, mixed}> */
    private function pairs(): array
    {
        return first_entries($this->filling->entries(self::INCOMING, $this->class));
    }

    /** @return array<mixed> */
    private function payload(): array
    {
        try {
            return new_subject($this->class, $this->filling, self::INCOMING)->__serialize();
        } catch (Exception | Error) {
            return $this->pairs(); // it has a hook or comparator
        }
    }

    private function pick(mixed ...$choices): mixed
    {
        return $choices[$this->variant % count($choices)];
    }
}

/** Gives the same numbers in every trial. */
final class ListenedEngine implements Random\Engine
{
    private int $calls = 0;

    public function generate(): string
    {
        Hooks::reach('random engine');
        return hash('xxh64', (string) $this->calls++, true);
    }
}
