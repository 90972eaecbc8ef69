<?php

/** Tries one kind of fault everywhere, and checks for leaks each time. A test ends with `done()`. */

declare(strict_types=1);

require_once __DIR__ . '/trial.inc';

final class Attempts
{
    public static int $count = 0;

    /** @param Closure(): (false|null) $body returns false where the fault does not apply */
    public static function make(string $context, Closure $body): void
    {
        Problems::$context = $context;
        check_for_leaks(function () use ($body): void {
            $applies = $body() !== false;
            self::$count += (int) $applies;
        });
    }
}

Hooks::install();

/**
 * @param Closure(Scene): (false|null) $body
 * @param list<Filling> $fillings
 */
function in_every_scene(array $fillings, Closure $body): void
{
    foreach (sampled_operations() as $operation) {
        foreach (Scene::allOf($operation) as $scene) {
            in_array($scene->filling, $fillings, true) && Attempts::make("$scene", fn () => $body($scene));
        }
    }
}

/**
 * Runs `$body`, which must apply to at least one, for each class that has these methods.
 *
 * @param list<string> $methods
 * @param Closure(class-string): (false|null) $body
 */
function in_every_class_with(array $methods, string $name, Closure $body): void
{
    $before = Attempts::$count;
    foreach (subject_classes() as $class) {
        if (array_filter($methods, fn (string $method): bool => method_exists($class, $method)) === $methods) {
            Attempts::make("$class, $name", fn () => $body($class));
        }
    }
    Attempts::$count > $before || Problems::report("$name applies to no class");
}

function done(): void
{
    Problems::conclude(Attempts::$count);
}
