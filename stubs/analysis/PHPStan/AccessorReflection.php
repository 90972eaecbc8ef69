<?php

declare(strict_types=1);

namespace Ds\Analysis\PHPStan;

use Ds\Analysis\Accessor;
use PHPStan\Reflection\ClassMemberReflection;
use PHPStan\Reflection\ClassReflection;
use PHPStan\Reflection\FunctionVariant;
use PHPStan\Reflection\MethodReflection;
use PHPStan\TrinaryLogic;
use PHPStan\Type\BooleanType;
use PHPStan\Type\Generic\TemplateTypeMap;
use PHPStan\Type\StaticType;
use PHPStan\Type\Type;

/** One accessor of a Record. */
final class AccessorReflection implements MethodReflection
{
    public function __construct(private readonly ClassReflection $record, private readonly string $name)
    {
    }

    /** @return list<FunctionVariant> */
    public function getVariants(): array
    {
        // The parameter of put() has the type of the values, which is resolved for each receiver.
        $value = $this->record->getNativeMethod('put')->getVariants()[0]->getParameters()[1];
        [$parameters, $result] = match (Accessor::named($this->name)) {
            Accessor::Get => [[], $value->getType()],
            Accessor::Set => [[$value], new StaticType($this->record)],
            Accessor::Has => [[], new BooleanType()],
            Accessor::Unset => [[], new StaticType($this->record)],
        };
        return [new FunctionVariant(TemplateTypeMap::createEmpty(), null, $parameters, false, $result)];
    }

    public function hasSideEffects(): TrinaryLogic
    {
        $changes = in_array(Accessor::named($this->name), [Accessor::Set, Accessor::Unset], true);
        return $changes ? TrinaryLogic::createYes() : TrinaryLogic::createMaybe();
    }

    public function getName(): string
    {
        return $this->name;
    }

    public function getDeclaringClass(): ClassReflection
    {
        return $this->record;
    }

    public function getPrototype(): ClassMemberReflection
    {
        return $this;
    }

    public function isStatic(): bool
    {
        return false;
    }

    public function isPrivate(): bool
    {
        return false;
    }

    public function isPublic(): bool
    {
        return true;
    }

    public function isDeprecated(): TrinaryLogic
    {
        return TrinaryLogic::createNo();
    }

    public function isFinal(): TrinaryLogic
    {
        return TrinaryLogic::createNo();
    }

    public function isInternal(): TrinaryLogic
    {
        return TrinaryLogic::createNo();
    }

    public function getDeprecatedDescription(): ?string
    {
        return null;
    }

    public function getDocComment(): ?string
    {
        return null;
    }

    public function getThrowType(): ?Type
    {
        return null;
    }
}
