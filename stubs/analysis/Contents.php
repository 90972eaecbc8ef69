<?php

declare(strict_types=1);

namespace Ds\Analysis;

/**
 * Works out what `pluck()`, `column()`, `flatten()` and `unzip()` give, which depends on what is inside the values.
 * A subclass answers in its analyser's types, and with null for what it cannot know.
 *
 * @template T of object
 */
abstract class Contents
{
    /** The verbs, with the names of their parameters. */
    public const VERBS = [
        'pluck' => ['field', 'keyField'],
        'column' => ['field', 'keyField'],
        'flatten' => ['depth'],
        'unzip' => [],
    ];

    /**
     * @param T $value the type of the receiver's values
     * @param array<string, int|string|null> $arguments by parameter; null if not a constant
     * @return list<T|null> the type arguments of the result; for `unzip()`, that of each half
     */
    public function typeArguments(string $verb, object $value, array $arguments): array
    {
        $read = fn (string $parameter): ?object => $this->read($verb, $value, $arguments[$parameter] ?? null);
        return match ($verb) {
            'unzip' => [$this->member($value, 0, 'key'), $this->member($value, 1, 'value')],
            'flatten' => [($arguments + ['depth' => 1])['depth'] === 1 ? $this->values($value) : null],
            default => array_key_exists('keyField', $arguments)
                ? [$read('keyField'), $read('field')]
                : [$read('field')],
        };
    }

    /**
     * @param T $type
     * @return T|null what an array is sure to have under the key
     */
    abstract protected function offset(object $type, int|string $key): ?object;

    /**
     * @param T $type
     * @return T|null a public property of an object that is not ArrayAccess
     */
    abstract protected function property(object $type, string $name): ?object;

    /**
     * @param T $type
     * @return T|null the result of a public method of an object that is not ArrayAccess
     */
    abstract protected function getter(object $type, string $name): ?object;

    /**
     * @param T $type
     * @return T|null the values of an iterable
     */
    abstract protected function values(object $type): ?object;

    private function read(string $verb, object $type, int|string|null $field): ?object
    {
        if ($field === null) {
            return null;
        }
        if ($verb === 'column') {
            return $this->member($type, $field, (string) $field);
        }
        foreach (explode('.', (string) $field) as $step) {
            $type = $step === '*' ? null : $this->member($type, $step, $step)
                ?? $this->getter($type, "get$step")
                ?? $this->getter($type, "is$step");
            if ($type === null) {
                break;
            }
        }
        return $type;
    }

    private function member(object $type, int|string $key, string $property): ?object
    {
        return $this->offset($type, array_key_first([$key => null])) ?? $this->property($type, $property);
    }
}
