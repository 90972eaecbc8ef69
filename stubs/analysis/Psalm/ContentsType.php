<?php

declare(strict_types=1);

namespace Ds\Analysis\Psalm;

use ArrayAccess;
use Ds\Analysis\Contents;
use PhpParser\Node\Expr\MethodCall;
use Psalm\Codebase;
use Psalm\Internal\Analyzer\ClassLikeAnalyzer;
use Psalm\NodeTypeProvider;
use Psalm\Storage\ClassLikeStorage;
use Psalm\Type;
use Psalm\Type\Atomic;
use Psalm\Type\Atomic\TGenericObject;
use Psalm\Type\Atomic\TKeyedArray;
use Psalm\Type\Atomic\TNamedObject;
use Psalm\Type\Union;

/** @extends Contents<Union> */
final class ContentsType extends Contents
{
    public function __construct(private readonly Codebase $codebase, private readonly NodeTypeProvider $types)
    {
    }

    public function of(MethodCall $call, TNamedObject $receiver): ?Union
    {
        $verb = $call->name->name;
        $arguments = [];
        foreach ($call->getArgs() as $position => $argument) {
            $type = $this->types->getType($argument->value);
            $isConstant = $type?->isSingleStringLiteral() || $type?->isSingleIntLiteral();
            $parameter = $argument->name->name ?? self::VERBS[$verb][$position] ?? '';
            $arguments[$parameter] = $isConstant ? $type->getSingleAtomic()->value : null;
        }
        $value = $this->codebase->getKeyValueParamsForTraversableObject($receiver)[1];
        $types = $this->typeArguments($verb, $value, $arguments);
        $declared = $this->types->getType($call) ?? Type::getMixed();
        $halves = self::single($declared);
        if (!$halves instanceof TKeyedArray) {
            return self::fill($declared, $types);
        }
        $fill = fn (Union $half, ?Union $type): Union => self::fill($half, [$type]);
        return new Union([$halves->setProperties(array_map($fill, $halves->properties, $types))]);
    }

    protected function offset(object $type, int|string $key): ?Union
    {
        $array = self::single($type);
        $value = $array instanceof TKeyedArray ? $array->properties[$key] ?? null : null;
        return $value?->possibly_undefined ? null : $value;
    }

    protected function property(object $type, string $name): ?Union
    {
        $object = self::single($type);
        if ($object instanceof TGenericObject && $object->value === 'Ds\Pair') {
            return ['key' => $object->type_params[0], 'value' => $object->type_params[1] ?? null][$name] ?? null;
        }
        $class = $this->plainClass($type)?->declaring_property_ids[$name] ?? null;
        $property = $class ? $this->codebase->classlike_storage_provider->get($class)->properties[$name] : null;
        return $property?->visibility === ClassLikeAnalyzer::VISIBILITY_PUBLIC ? self::closed($property->type) : null;
    }

    protected function getter(object $type, string $name): ?Union
    {
        $id = $this->plainClass($type)?->declaring_method_ids[strtolower($name)] ?? null;
        $method = $id ? $this->codebase->methods->getStorage($id) : null;
        $isPublic = $method?->visibility === ClassLikeAnalyzer::VISIBILITY_PUBLIC;
        return $isPublic ? self::closed($method->return_type) : null;
    }

    protected function values(object $type): ?Union
    {
        $iterable = self::single($type);
        return match (true) {
            $iterable instanceof TKeyedArray => $iterable->getGenericValueType(),
            $iterable instanceof Atomic\TArray, $iterable instanceof Atomic\TIterable => $iterable->type_params[1],
            $iterable instanceof TNamedObject && $iterable->hasTraversableInterface($this->codebase)
                => $this->codebase->getKeyValueParamsForTraversableObject($iterable)[1],
            default => null,
        };
    }

    private function plainClass(Union $type): ?ClassLikeStorage
    {
        $object = self::single($type);
        $classes = $this->codebase->classlike_storage_provider;
        $isKnown = $object instanceof TNamedObject && $classes->has($object->value);
        $class = $isKnown ? $classes->get($object->value) : null;
        return isset($class->class_implements[strtolower(ArrayAccess::class)]) ? null : $class;
    }

    /** A type that means the same outside its class. */
    private static function closed(?Union $type): ?Union
    {
        $isOpen = $type === null || $type->getTemplateTypes() !== [] || preg_match('/\b(self|static)\b/', "$type");
        return $isOpen ? null : $type;
    }

    private static function single(Union $type): ?Atomic
    {
        return $type->isSingle() ? $type->getSingleAtomic() : null;
    }

    /** @param list<Union|null> $types */
    private static function fill(Union $declared, array $types): Union
    {
        $object = self::single($declared);
        if (!$object instanceof TGenericObject || count($object->type_params) !== count($types)) {
            return $declared;
        }
        $known = array_map(fn (?Union $type): Union => $type ?? Type::getMixed(), $types);
        return new Union([new TGenericObject($object->value, $known)]);
    }
}
