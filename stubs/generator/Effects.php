<?php

declare(strict_types=1);

namespace Ds\StubGenerator;

/** The tags that tell analysers what a call changes and throws. */
final class Effects
{
    /** Methods that change their object and also return something. One that returns nothing needs no tag. */
    private const CHANGING = '/^(pop|shift|splice|swap|truncate|append|prepend|update|increment|getOrPut|onInsert'
        . '|tryAdd|pushAll|setPath|detach|(add|remove)\w*)$/';

    /** Methods that are called for what their callback does, or whose effect depends on the class. */
    private const UNKNOWN = '/^(each|tap|pipe|when|whenEmpty|into|getIterator|accepts|keyFor|__\w+)$/';

    /** @return list<string> */
    public static function tags(Method $method): array
    {
        if ($method->owner === Api::FUNCTIONS || str_contains($method->modifiers(), 'static')) {
            return [];
        }
        return [...self::exceptions($method), ...self::purity($method)];
    }

    /** @return list<string> */
    private static function purity(Method $method): array
    {
        $name = $method->reflection->name;
        $is = fn (string ...$scope): bool => Family::includes($scope, $method->owner);
        $moves = $is('Cursor') && in_array($name, ['first', 'last', 'previous'], true);
        $uses = $is('LruCache') && in_array($name, ['get', 'offsetGet'], true);
        return match (true) {
            $method->result() === 'void' || preg_match(self::UNKNOWN, $name) === 1 => [],
            $moves || $uses || preg_match(self::CHANGING, $name) === 1 => ['@phpstan-impure'],
            // Reading a pipeline runs its callbacks.
            $is('Collection', 'immutable', 'Pair') => ['@psalm-mutation-free'],
            default => [],
        };
    }

    /** @return list<string> */
    private static function exceptions(Method $method): array
    {
        // Analysers take the list as complete, and a callback can throw anything.
        if (str_contains($method->head(), 'callable') || Family::includes(['lazy'], $method->owner)) {
            return [];
        }
        $prose = implode(' ', $method->description->prose);
        preg_match_all('/\b(?:Underflow|OutOfRange|OutOfBounds)Exception\b/', $prose, $matches);
        $isLookup = $method->reflection->name === 'remove' && str_contains($method->head(), '$default');
        $names = $isLookup ? ['OutOfBoundsException'] : array_unique($matches[0]);
        return str_starts_with($method->reflection->name, '__') ? [] : preg_filter('/^/', '@throws \\\\', $names);
    }
}
