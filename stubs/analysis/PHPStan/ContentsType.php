<?php

declare(strict_types=1);

namespace Ds\Analysis\PHPStan;

use ArrayAccess;
use Ds\Analysis\Contents;
use PhpParser\Node\Expr\MethodCall;
use PHPStan\Analyser\OutOfClassScope;
use PHPStan\Analyser\Scope;
use PHPStan\Reflection\MethodReflection;
use PHPStan\Reflection\ParametersAcceptorSelector;
use PHPStan\Type\Constant\ConstantArrayTypeBuilder;
use PHPStan\Type\Constant\ConstantIntegerType;
use PHPStan\Type\Constant\ConstantStringType;
use PHPStan\Type\DynamicMethodReturnTypeExtension;
use PHPStan\Type\Generic\GenericObjectType;
use PHPStan\Type\MixedType;
use PHPStan\Type\ObjectType;
use PHPStan\Type\Type;
use Traversable;

/** @extends Contents<Type> */
final class ContentsType extends Contents implements DynamicMethodReturnTypeExtension
{
    public function getClass(): string
    {
        return Traversable::class;
    }

    public function isMethodSupported(MethodReflection $methodReflection): bool
    {
        return isset(self::VERBS[$methodReflection->getName()])
            && str_starts_with($methodReflection->getDeclaringClass()->getName(), 'Ds\\');
    }

    public function getTypeFromMethodCall(
        MethodReflection $methodReflection,
        MethodCall $methodCall,
        Scope $scope,
    ): ?Type {
        $verb = $methodReflection->getName();
        $arguments = [];
        foreach ($methodCall->getArgs() as $position => $argument) {
            $constants = $scope->getType($argument->value)->getConstantScalarValues();
            $constant = count($constants) === 1 ? $constants[0] : null;
            $parameter = $argument->name->name ?? self::VERBS[$verb][$position] ?? '';
            $arguments[$parameter] = is_int($constant) || is_string($constant) ? $constant : null;
        }
        $types = $this->typeArguments($verb, $scope->getType($methodCall->var)->getIterableValueType(), $arguments);
        $declared = ParametersAcceptorSelector::selectFromArgs(
            $scope,
            $methodCall->getArgs(),
            $methodReflection->getVariants(),
        )->getReturnType();
        if ($verb !== 'unzip') {
            return self::fill($declared, $types);
        }
        $halves = ConstantArrayTypeBuilder::createEmpty();
        foreach ($types as $type) {
            $halves->setOffsetValueType(null, self::fill($declared->getIterableValueType(), [$type]));
        }
        return $halves->getArray();
    }

    protected function offset(object $type, int|string $key): ?Type
    {
        $offset = is_int($key) ? new ConstantIntegerType($key) : new ConstantStringType($key);
        return $type->isArray()->yes() && $type->hasOffsetValueType($offset)->yes()
            ? $type->getOffsetValueType($offset)
            : null;
    }

    protected function property(object $type, string $name): ?Type
    {
        $exists = self::isPlainObject($type) && $type->hasProperty($name)->yes();
        $property = $exists ? $type->getProperty($name, new OutOfClassScope()) : null;
        return $property?->isPublic() ? $property->getReadableType() : null;
    }

    protected function getter(object $type, string $name): ?Type
    {
        $exists = self::isPlainObject($type) && $type->hasMethod($name)->yes();
        $method = $exists ? $type->getMethod($name, new OutOfClassScope()) : null;
        return $method?->isPublic() ? $method->getVariants()[0]->getReturnType() : null;
    }

    protected function values(object $type): ?Type
    {
        return $type->isIterable()->yes() ? $type->getIterableValueType() : null;
    }

    private static function isPlainObject(Type $type): bool
    {
        return $type->isObject()->yes() && !(new ObjectType(ArrayAccess::class))->isSuperTypeOf($type)->yes();
    }

    /** @param list<Type|null> $types */
    private static function fill(Type $declared, array $types): Type
    {
        $classes = $declared->getObjectClassReflections();
        if (count($classes) !== 1 || count($classes[0]->getTemplateTags()) !== count($types)) {
            return $declared;
        }
        $known = array_map(fn (?Type $type): Type => $type ?? new MixedType(true), $types);
        return new GenericObjectType($classes[0]->getName(), $known);
    }
}
