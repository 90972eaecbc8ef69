<?php

declare(strict_types=1);

namespace Ds\Analysis\PHPStan;

use PhpParser\Node\Expr\MethodCall;
use PHPStan\Analyser\Scope;
use PHPStan\Reflection\MethodReflection;
use PHPStan\Type\DynamicMethodReturnTypeExtension;
use PHPStan\Type\Type;
use Traversable;

/** Without a default, a lookup throws for an absent key, and so gives no null of its own. */
final class LookupType implements DynamicMethodReturnTypeExtension
{
    public function getClass(): string
    {
        return Traversable::class;
    }

    public function isMethodSupported(MethodReflection $methodReflection): bool
    {
        return in_array($methodReflection->getName(), ['get', 'peek', 'remove'], true)
            && count($methodReflection->getVariants()[0]->getParameters()) === 2
            && str_starts_with($methodReflection->getDeclaringClass()->getName(), 'Ds\\');
    }

    public function getTypeFromMethodCall(
        MethodReflection $methodReflection,
        MethodCall $methodCall,
        Scope $scope,
    ): ?Type {
        $arguments = $methodCall->getArgs();
        return count($arguments) === 1 && !$arguments[0]->unpack
            ? $scope->getType($methodCall->var)
                ->getTemplateType($methodReflection->getDeclaringClass()->getName(), 'TValue')
            : null;
    }
}
