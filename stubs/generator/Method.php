<?php

declare(strict_types=1);

namespace Ds\StubGenerator;

use ReflectionFunctionAbstract;
use ReflectionMethod;
use ReflectionParameter;
use ReflectionType;

/** A method of one class, or a function: its signature from the extension, and its description. */
final class Method
{
    /** @param list<string> $classTemplates */
    public function __construct(
        public readonly string $owner,
        public readonly ReflectionFunctionAbstract $reflection,
        public readonly Description $description,
        private readonly array $classTemplates,
    ) {
    }

    /** The type as it is written inside the namespace. */
    public static function spell(?ReflectionType $type): string
    {
        $short = ['Ds\\' => '', 'Random\\' => '', 'Traversable|array' => 'iterable'];
        return strtr((string) $type, $short);
    }

    public function modifiers(): string
    {
        $method = $this->reflection;
        if (!$method instanceof ReflectionMethod) {
            return '';
        }
        $visibility = $method->isPublic() ? 'public ' : ($method->isProtected() ? 'protected ' : 'private ');
        return $visibility . ($method->isStatic() ? 'static ' : '');
    }

    /** The name and the parameters. */
    public function head(): string
    {
        $parameters = array_map(self::parameter(...), $this->reflection->getParameters());
        return $this->reflection->getShortName() . '(' . implode(', ', $parameters) . ')';
    }

    public function nativeResult(): string
    {
        return self::spell($this->reflection->getReturnType() ?? $this->reflection->getTentativeReturnType());
    }

    /** A method with neither a declared nor a described result returns nothing. */
    public function result(): string
    {
        $nothing = $this->reflection->name === '__construct' ? '' : 'void';
        return $this->described('return') ?? ($this->nativeResult() ?: $nothing);
    }

    /** @return list<string> */
    public function tags(): array
    {
        $tags = [];
        foreach ($this->reflection->getParameters() as $parameter) {
            $type = $this->described("\$$parameter->name") ?? ($parameter->hasType() ? null : 'mixed');
            if ($type !== null) {
                $type = (string) $parameter->getType() === '?callable' ? "($type)|null" : $type;
                $tags[] = "@param $type " . self::variable($parameter);
            }
        }
        // Psalm keeps the type arguments of `static` only if a tag says it too.
        if ($this->result() !== $this->nativeResult() || $this->result() === 'static') {
            $tags[] = "@return {$this->result()}";
        }
        if ($this->reflection->hasTentativeReturnType()) {
            $tags[] = '@tentative-return-type';
        }

        preg_match_all('/\bT[A-Z]\w+/', implode(' ', $tags), $used);
        $own = array_diff(array_unique($used[0]), $this->classTemplates, $this->description->templates());
        $templates = array_map(fn (string $name): string => "@template $name", $own);
        return [...$templates, ...$this->description->tags, ...$tags, ...Effects::tags($this)];
    }

    private function described(string $name): ?string
    {
        $type = $this->description->types[$name] ?? null;
        return $type === null ? null : strtr($type, Family::placeholders($this->owner));
    }

    private static function variable(ReflectionParameter $parameter): string
    {
        $reference = $parameter->isPassedByReference() ? '&' : '';
        return $reference . ($parameter->isVariadic() ? '...' : '') . "\$$parameter->name";
    }

    private static function parameter(ReflectionParameter $parameter): string
    {
        $default = match (true) {
            !$parameter->isOptional() || $parameter->isVariadic() => null,
            // PHP code cannot declare an optional parameter without a default.
            !$parameter->isDefaultValueAvailable() => 'null',
            $parameter->isDefaultValueConstant() => '\\' . $parameter->getDefaultValueConstantName(),
            default => strtr(json_encode($parameter->getDefaultValue(), JSON_THROW_ON_ERROR), '"', "'"),
        };
        $declaration = ltrim(self::spell($parameter->getType()) . ' ' . self::variable($parameter));
        return $default === null ? $declaration : "$declaration = $default";
    }
}
