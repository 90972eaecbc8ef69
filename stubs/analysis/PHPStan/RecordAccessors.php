<?php

declare(strict_types=1);

namespace Ds\Analysis\PHPStan;

use Ds\Analysis\Accessor;
use Ds\Record;
use PHPStan\Reflection\ClassReflection;
use PHPStan\Reflection\MethodReflection;
use PHPStan\Reflection\MethodsClassReflectionExtension;

/** Declares `getMyField()` and its kin on Record, except where a subclass has a `@method` for one. */
final class RecordAccessors implements MethodsClassReflectionExtension
{
    public function hasMethod(ClassReflection $classReflection, string $methodName): bool
    {
        return Accessor::named($methodName) !== null
            && $classReflection->getAncestorWithClassName(Record::class) !== null
            && !self::isAnnotated($classReflection, $methodName);
    }

    public function getMethod(ClassReflection $classReflection, string $methodName): MethodReflection
    {
        return new AccessorReflection($classReflection->getAncestorWithClassName(Record::class), $methodName);
    }

    private static function isAnnotated(ClassReflection $class, string $method): bool
    {
        foreach ($class->getAncestors() as $ancestor) {
            if (isset($ancestor->getMethodTags()[$method])) {
                return true;
            }
        }
        return false;
    }
}
