<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

use Closure;
use Ds;
use LogicException;
use ReflectionMethod;
use ReflectionParameter;

/** Makes arguments from the names of parameters, or failing that from their types. */
final class Arguments
{
    /** Both a Record's accessor and a macro. */
    public const MAGIC_METHOD = 'hasK1';

    /** Optional parameters without which there would be nothing to time. */
    private const ALWAYS_PASSED = ['values', 'end', 'replacement', 'operator'];

    private readonly bool $isKeyed;
    private ?Ds\Vector $children = null;

    public function __construct(
        private readonly Input $input,
        private readonly string $class,
        private readonly ?object $receiver,
    ) {
        $this->isKeyed = Input::isKeyed($class);
    }

    /** @return array<mixed> positional arguments, then named ones. Each step aims at another entry. */
    public function of(ReflectionMethod $method, int $step): array
    {
        $arguments = [];
        foreach ($method->getParameters() as $parameter) {
            if ($parameter->isVariadic()) {
                $steps = $this->input->variant === Variant::Many ? range(0, $this->input->size - 1) : [$step];
                foreach ($steps as $each) {
                    $arguments[] = $this->single($parameter, $each);
                }
            } elseif (!$parameter->isOptional()) {
                $arguments[] = $this->named($parameter, $step);
            } elseif ($this->passes($parameter)) {
                $arguments[$parameter->name] = $this->named($parameter, $step);
            }
        }
        return $arguments;
    }

    private function passes(ReflectionParameter $optional): bool
    {
        return in_array($optional->name, self::ALWAYS_PASSED, true)
            || ($this->input->variant === Variant::Callbacks && (string) $optional->getType() === '?callable');
    }

    /** From the middle on, where a search from either end is slow. */
    private function position(int $step): int
    {
        $size = $this->input->size;
        return $this->input->variant === Variant::Absent ? $size + $step : (intdiv($size, 2) + $step) % $size;
    }

    private function single(ReflectionParameter $variadic, int $step): mixed
    {
        return match (true) {
            $variadic->name === 'keys' => $this->input->key($this->position($step)),
            (string) $variadic->getType() === 'string' => '0',
            default => $this->input->value($this->position($step)),
        };
    }

    private function named(ReflectionParameter $parameter, int $step): mixed
    {
        $input = $this->input;
        $type = ltrim((string) $parameter->getType(), '?');
        if ($type === 'callable' || $type === Closure::class) {
            return $this->callback($parameter->name);
        }
        $half = intdiv($input->size, 2);
        $position = $this->position($step);
        $key = $this->isKeyed ? $input->key($position) : $input->value($position);
        return match ($parameter->name) {
            'key', 'from', 'to', 'path' => $key,
            'value', 'priority', 'first' => $input->value($position),
            'offset' => $this->offset($parameter, $position),
            'index', 'position', 'a' => $half + $step,
            'count', 'rotations' => $half,
            'start', 'b' => 1,
            'end', 'total' => $input->size,
            'capacity' => 2 * $input->size,
            'size' => 10,
            'bytes' => str_repeat('a', $input->size),
            'field' => str_contains($type, 'int') ? 0 : '0',
            'type', 'valueType' => get_debug_type($input->value(0)),
            'keyType' => 'string',
            'class' => Ds\Pair::class,
            'name' => self::MAGIC_METHOD,
            'arguments' => [],
            'operator' => $input->value($position),
            'items' => array_slice($input->entries(false), 0, 10),
            'keys' => array_keys($input->entries(true, $half)),
            'values', 'source', 'replacement' => $input->entries($this->isKeyed, $this->position(0)),
            'pairs' => (new Input($input->size, Variant::Rows))->entries(false),
            'data' => $input->entries(true),
            'set', 'map' => $input->instance($this->class, $half),
            'other' => $input->instance($this->class),
            'child' => $this->child($position),
            default => $this->typed($parameter, $type),
        };
    }

    private function typed(ReflectionParameter $parameter, string $type): mixed
    {
        return match (true) {
            str_contains($type, 'Traversable') || $type === 'array' => $this->input->entries($this->isKeyed),
            str_starts_with($type, 'Ds\\') => $this->input->instance($type),
            $type === 'bool' => true,
            $type === 'float' => 50.0,
            str_contains($type, 'int') => 2,
            default => throw new LogicException("Arguments has no rule for $type \$$parameter->name"),
        };
    }

    private function callback(string $name): Closure
    {
        return match (true) {
            $name === 'comparator' => static fn (mixed $a, mixed $b): int => $a <=> $b,
            $name === 'method' => fn (): bool => true,
            $this->input->variant === Variant::Absent => static fn (): bool => false,
            default => static fn (mixed $first = null, mixed $second = null): mixed => $second ?? $first,
        };
    }

    /** Only `[] =` writes to a set, a stack or a queue. */
    private function offset(ReflectionParameter $parameter, int $position): int|string|null
    {
        return match (true) {
            $this->isKeyed => $this->input->key($position),
            $parameter->getDeclaringFunction()->name === 'offsetSet' && !method_exists($this->class, 'set') => null,
            default => $position,
        };
    }

    private function child(int $position): Ds\Tree
    {
        $this->children ??= $this->receiver->children();
        return $this->children[$position] ?? new Ds\Tree();
    }
}
