<?php

declare(strict_types=1);

namespace Ds\Bench\Growth;

use Closure;
use Ds\Lazy;
use Ds\LazyMap;
use Iterator;
use LogicException;
use ReflectionClass;
use ReflectionMethod;
use Throwable;

/** Finds the public methods of classes, and makes probes of them. */
final class Methods
{
    /** The least size that has entries for all the steps. */
    public const LEAST_SIZE = 4 * Probe::STEPS;

    /**
     * @param iterable<ReflectionClass> $classes
     * @param Closure(string): bool $selects gets names such as `Vector::push`
     * @return iterable<Probe> at least one for each method, which throws if the method cannot be called
     */
    public static function probes(iterable $classes, Closure $selects): iterable
    {
        foreach ($classes as $class) {
            foreach ($class->isInterface() ? [] : $class->getMethods(ReflectionMethod::IS_PUBLIC) as $method) {
                if (!$method->isAbstract() && $selects("{$class->getShortName()}::$method->name")) {
                    yield from self::variants($class, $method);
                }
            }
        }
    }

    /** @return non-empty-list<Probe> the variants that the method takes: `sum()` has no use for rows */
    private static function variants(ReflectionClass $class, ReflectionMethod $method): array
    {
        $name = "{$class->getShortName()}::$method->name";
        $cost = Costs::of($class->getShortName(), $method->name);
        if (Costs::alwaysThrows($class->getShortName(), $method->name)) {
            return [new Probe("$name refuses", Cost::Constant, static fn (int $size): Closure
                => self::refusal(self::step($class, $method, new Input($size), Probe::STEPS)))];
        }
        $probes = [];
        foreach (Variant::cases() as $variant) {
            if ($variant->suits($method, $cost)) {
                $last = $variant->cost($cost) === Cost::Linear ? 0 : Probe::STEPS;
                $probes[] = new Probe($name . $variant->value, $variant->cost($cost), static fn (int $size): Closure
                    => self::step($class, $method, new Input($size, $variant), $last));
            }
        }
        return array_values(array_filter($probes, self::runs(...))) ?: [$probes[0]];
    }

    private static function runs(Probe $probe): bool
    {
        try {
            $probe->time(self::LEAST_SIZE);
            return true;
        } catch (Throwable) {
            return false;
        }
    }

    /** @return Closure(int): mixed makes the call for any step up to $last */
    private static function step(ReflectionClass $class, ReflectionMethod $method, Input $input, int $last): Closure
    {
        // Only PHP itself can call these two as they expect.
        if ($method->name === '__unserialize') {
            $payload = serialize($input->instance($class->name));
            return static fn (): object => unserialize($payload);
        }
        if ($method->name === '__set_state') {
            return eval('return static fn (): object => ' . var_export($input->instance($class->name), true) . ';');
        }
        $needsNone = $method->isConstructor() || ($method->isStatic() && !$class->isTrait());
        $receiver = $needsNone ? null : $input->instance($class->name);
        $call = $method->isConstructor()
            ? $class->newInstance(...)
            : [$receiver ?? $class->name, $method->name](...);
        $maker = new Arguments($input, $class->name, $receiver);
        $arguments = array_map(static fn (int $step): array => $maker->of($method, $step), range(0, $last));
        return $last === 0
            ? static fn (): mixed => self::read($call(...$arguments[0]), 2 * $input->size)
            : static fn (int $step): mixed => $call(...$arguments[$step]);
    }

    private static function refusal(Closure $step): Closure
    {
        return static function (int $i) use ($step): void {
            try {
                $step($i);
            } catch (Throwable) {
                return;
            }
            throw new LogicException('Costs says that it always throws, but it returned');
        };
    }

    /** A pipeline or an iterator works only when it is read, and may be endless. */
    private static function read(mixed $result, int $most): mixed
    {
        foreach (is_array($result) && count($result) === 2 ? $result : [$result] as $part) {
            if ($part instanceof Lazy || $part instanceof LazyMap || $part instanceof Iterator) {
                $left = $most;
                foreach ($part as $ignored) {
                    if (--$left === 0) {
                        break;
                    }
                }
            }
        }
        return $result;
    }
}
