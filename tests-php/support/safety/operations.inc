<?php

/** Everything that can be done to a class: its methods, found by Reflection, and PHP's syntax. */

declare(strict_types=1);

require_once __DIR__ . '/arguments.inc';

final class Operation
{
    /** @param Closure $perform takes the subject and the arguments by reference, so that a hook can release them */
    private function __construct(
        public readonly string $class,
        public readonly string $name,
        private Closure $perform,
        public readonly ?ReflectionFunctionAbstract $function = null,
    ) {
    }

    /** @return Generator<self> */
    public static function all(): Generator
    {
        foreach (subject_classes() as $class) {
            foreach ((new ReflectionClass($class))->getMethods(ReflectionMethod::IS_PUBLIC) as $method) {
                yield new self($class, "$method->name()", self::caller($method), $method);
            }
            foreach (syntax_forms($class) as $name => $form) {
                yield new self($class, $name, $form);
            }
        }
        foreach ((new ReflectionExtension('ds'))->getFunctions() as $function) {
            $call = fn (mixed $subject, mixed ...$arguments): mixed => $function->invokeArgs($arguments);
            yield new self(Ds\Map::class, "$function->name()", $call, $function);
        }
    }

    /** Reflection calls without strict types, so that converting an argument can run PHP code too. */
    private static function caller(ReflectionMethod $method): Closure
    {
        $writesToFirst = ($method->getParameters()[0] ?? null)?->isPassedByReference();
        return function (mixed &$subject, mixed ...$arguments) use ($method, $writesToFirst): mixed {
            if ($writesToFirst) {
                $arguments[0] = &$subject;
            }
            return $method->invokeArgs($method->isStatic() ? null : $subject, $arguments);
        };
    }

    public function variants(): int
    {
        return ($this->function ?? new ReflectionFunction($this->perform))->getNumberOfParameters()
            > ($this->function ? 0 : 1) ? Arguments::VARIANTS : 1;
    }

    /** @return list<mixed> */
    public function arguments(mixed $subject, Filling $filling, int $variant): array
    {
        $arguments = new Arguments($this->class, $filling, $variant);
        if ($this->function !== null) {
            return $arguments->for($this->function, $subject);
        }
        $operands = array_slice((new ReflectionFunction($this->perform))->getParameters(), 1);
        return array_map(fn (ReflectionParameter $operand): mixed => match ($operand->name) {
            'k' => $arguments->offset(),
            'v' => $arguments->value(),
            'twin' => new_subject($this->class, $filling),
        }, $operands);
    }

    /** @param list<mixed> $arguments */
    public function perform(mixed &$subject, array &$arguments): mixed
    {
        return ($this->perform)($subject, ...$arguments);
    }

    public function __toString(): string
    {
        return "$this->class $this->name";
    }
}

/** @return array<string, Closure> operands are named `$k` for an offset, `$v` for a value and `$twin` for an equal */
function syntax_forms(string $class): array
{
    return match ($class) {
        'Ds\Arr' => [],
        'Ds\Record' => common_syntax() + record_syntax(),
        'Ds\Pair' => common_syntax() + pair_syntax(),
        default => common_syntax(),
    };
}

/** @return array<string, Closure> */
function common_syntax(): array
{
    return [
        '$c[$k]' => fn (&$c, &$k) => $c[$k],
        '$c[$k] ?? $v' => fn (&$c, &$k, &$v) => $c[$k] ?? $v,
        'isset($c[$k])' => fn (&$c, &$k) => isset($c[$k]),
        'empty($c[$k])' => fn (&$c, &$k) => empty($c[$k]),
        '$c[$k] = $v' => function (&$c, &$k, &$v): void {
            $c[$k] = $v;
        },
        '$c[] = $v' => function (&$c, &$v): void {
            $c[] = $v;
        },
        '$c[$k] ??= $v' => function (&$c, &$k, &$v): void {
            $c[$k] ??= $v;
        },
        '$c[$k] .= $v' => fn (&$c, &$k, $v) => $c[$k] .= $v,
        '$c[$k] += "1x"' => fn (&$c, &$k) => $c[$k] += '1x',
        '$c[$k]++' => fn (&$c, &$k) => $c[$k]++,
        '$c[$k][] = $v' => fn (&$c, &$k, $v) => $c[$k][] = $v,
        '$c[$k]["item"] = $v' => fn (&$c, &$k, $v) => $c[$k]['item'] = $v,
        '$c[$k][1.5] = $v' => fn (&$c, &$k, $v) => $c[$k][1.5] = $v,
        '$c[$k]->link = $v' => fn (&$c, &$k, $v) => $c[$k]->link = $v,
        '$c[][] = $v' => fn (&$c, $v) => $c[][] = $v,
        '$c[$k] = &$v' => function (&$c, &$k, $v): void {
            $c[$k] = &$v;
        },
        '$r = &$c[$k]' => function (&$c, &$k, $v): void {
            $reference = &$c[$k];
            Hooks::reach('own code');
            $reference = $v;
        },
        '$c[$k] = &$c[$k]' => function (&$c, &$k): void {
            $c[$k] = &$c[$k];
        },
        '[&$a, &$b] = $c' => function (&$c, $v): void {
            [&$a, &$b] = $c;
            Hooks::reach('own code');
            $a = $b = $v;
        },
        '$c[new Key]++' => fn (&$c) => $c[new Probe(3)]++,
        '$c[new Key][] = $v' => fn (&$c, $v) => $c[new Probe(3)][] = $v,
        'unset($c[$k])' => function (&$c, &$k): void {
            unset($c[$k]);
        },
        'unset($c[$k]["item"])' => function (&$c, &$k): void {
            unset($c[$k]['item']);
        },
        '[$a, $b] = $c' => function (&$c): array {
            [$a, $b] = $c;
            return [$a, $b];
        },
        'foreach' => function (&$c): array {
            $seen = [];
            foreach ($c as $key => $value) {
                $seen[] = number_of($key) . ':' . number_of($value);
                Hooks::reach('own code');
            }
            return $seen;
        },
        '[...$c]' => fn (&$c) => [...$c],
        'yield from $c' => fn (&$c) => (fn () => yield from $c)(),
        'count($c)' => fn (&$c) => count($c),
        'clone $c' => fn (&$c) => clone $c,
        '$c == $twin' => fn (&$c, &$twin) => $c == $twin,
        '$c < $twin' => fn (&$c, &$twin) => $c < $twin,
        '$c as a key' => fn (&$c, &$twin) => count(new Ds\Set([$c, $twin])),
        '(array) $c' => fn (&$c) => (array) $c,
        '(string) $c' => fn (&$c) => (string) $c,
        'json_encode($c)' => fn (&$c) => json_encode($c),
        'print_r($c)' => fn (&$c) => print_r($c, true),
        'var_export($c)' => fn (&$c) => var_export($c, true),
        'unserialize(serialize($c))' => fn (&$c) => unserialize(serialize($c)),
        '$c = null' => fn (&$c) => $c = null,
    ];
}

/** @return array<string, Closure> */
function record_syntax(): array
{
    return [
        '$c->key3' => fn (&$c) => $c->key3,
        'isset($c->key3)' => fn (&$c) => isset($c->key3),
        '$c->key3 = $v' => function (&$c, &$v): void {
            $c->key3 = $v;
        },
        '$c->key3 .= $v' => fn (&$c, $v) => $c->key3 .= $v,
        '$c->key3["item"] = $v' => fn (&$c, $v) => $c->key3['item'] = $v,
        'unset($c->key3)' => function (&$c): void {
            unset($c->key3);
        },
        '$c->getKey3()' => fn (&$c) => $c->getKey3(),
        '$c->setKey3($v)' => fn (&$c, &$v) => $c->setKey3($v),
        '$c->unsetKey3()' => fn (&$c) => $c->unsetKey3(),
    ];
}

/** @return array<string, Closure> */
function pair_syntax(): array
{
    return [
        'unset($c->value)' => function (&$c): void {
            unset($c->value);
        },
    ];
}
