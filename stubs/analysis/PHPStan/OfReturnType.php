<?php

declare(strict_types=1);

namespace Ds\Analysis\PHPStan;

use Ds\Analysis\RuleType;
use PhpParser\Node\Expr\StaticCall;
use PhpParser\Node\Name;
use PHPStan\Analyser\Scope;
use PHPStan\PhpDoc\TypeStringResolver;
use PHPStan\Reflection\MethodReflection;
use PHPStan\Type\DynamicStaticMethodReturnTypeExtension;
use PHPStan\Type\Generic\GenericObjectType;
use PHPStan\Type\MixedType;
use PHPStan\Type\StaticType;
use PHPStan\Type\Type;
use Traversable;

/** Reads the types in `Vector::of('int')` and `Map::of('string', User::class)`. */
final class OfReturnType implements DynamicStaticMethodReturnTypeExtension
{
    public function __construct(private readonly TypeStringResolver $resolver)
    {
    }

    public function getClass(): string
    {
        return Traversable::class;
    }

    public function isStaticMethodSupported(MethodReflection $methodReflection): bool
    {
        $class = $methodReflection->getDeclaringClass()->getName();
        return $methodReflection->getName() === 'of' && str_starts_with($class, 'Ds\\') && $class !== 'Ds\Page';
    }

    public function getTypeFromStaticMethodCall(
        MethodReflection $methodReflection,
        StaticCall $methodCall,
        Scope $scope,
    ): ?Type {
        $called = $methodCall->class instanceof Name ? $scope->resolveTypeByName($methodCall->class) : null;
        $class = $called?->getObjectClassReflections()[0] ?? null;
        $count = count($methodReflection->getDeclaringClass()->getTemplateTags());
        // A subclass with other templates has said itself what it holds.
        if ($class === null || $called instanceof StaticType || count($class->getTemplateTags()) !== $count) {
            return null;
        }
        $types = [];
        foreach (array_slice($methodCall->getArgs(), 0, $count) as $argument) {
            $types[] = $this->named($scope->getType($argument->value));
        }
        return count($types) === $count ? new GenericObjectType($class->getName(), $types) : null;
    }

    private function named(Type $name): Type
    {
        $strings = $name->getConstantStrings();
        if (count($strings) === 1) {
            return $this->resolver->resolve(RuleType::toDocType($strings[0]->getValue()));
        }
        return $name->isClassString()->yes() ? $name->getClassStringObjectType() : new MixedType(true);
    }
}
