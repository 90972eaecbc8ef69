<?php

declare(strict_types=1);

namespace Ds\Analysis\PHPStan;

use PhpParser\Node\Expr\StaticCall;
use PhpParser\Node\Name;
use PHPStan\Analyser\Scope;
use PHPStan\Reflection\MethodReflection;
use PHPStan\Type\DynamicStaticMethodReturnTypeExtension;
use PHPStan\Type\Generic\GenericObjectType;
use PHPStan\Type\MixedType;
use PHPStan\Type\Type;
use Traversable;

/** Lets `new Map()` hold anything. As a `Map<never, never>`, it would make the code after a `get()` unreachable. */
final class EmptyType implements DynamicStaticMethodReturnTypeExtension
{
    /** @param bool $isMixedChecked as at level 10, where only `never` can be assigned to a typed property */
    public function __construct(private readonly bool $isMixedChecked)
    {
    }

    public function getClass(): string
    {
        return Traversable::class;
    }

    public function isStaticMethodSupported(MethodReflection $methodReflection): bool
    {
        return !$this->isMixedChecked && $methodReflection->getName() === '__construct';
    }

    public function getTypeFromStaticMethodCall(
        MethodReflection $methodReflection,
        StaticCall $methodCall,
        Scope $scope,
    ): ?Type {
        $class = $methodCall->class instanceof Name ? $methodCall->class->toString() : '';
        $templates = $methodReflection->getDeclaringClass()->getTemplateTags();
        return str_starts_with($class, 'Ds\\') && $templates !== [] && $methodCall->getArgs() === []
            ? new GenericObjectType($class, array_fill(0, count($templates), new MixedType()))
            : null;
    }
}
