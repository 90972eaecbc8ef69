<?php

declare(strict_types=1);

namespace Ds\Analysis\Psalm;

use Ds\Analysis\Accessor;
use Ds\Analysis\RuleType;
use Ds\Record;
use PhpParser\Node\Expr\MethodCall;
use PhpParser\Node\Expr\StaticCall;
use PhpParser\Node\Identifier;
use Psalm\Codebase;
use Psalm\Exception\TypeParseTreeException;
use Psalm\NodeTypeProvider;
use Psalm\Plugin\EventHandler\AfterExpressionAnalysisInterface;
use Psalm\Plugin\EventHandler\Event\AfterExpressionAnalysisEvent;
use Psalm\Type;
use Psalm\Type\Atomic\TClassString;
use Psalm\Type\Atomic\TGenericObject;
use Psalm\Type\Atomic\TNamedObject;
use Psalm\Type\Atomic\TTemplateParam;
use Psalm\Type\Atomic\TTemplateParamClass;
use Psalm\Type\Union;

/** The results that doc comments cannot give. Psalm's providers go by exact class, and would miss subclasses. */
final class CallTypes implements AfterExpressionAnalysisInterface
{
    private function __construct(private readonly Codebase $codebase, private readonly NodeTypeProvider $types)
    {
    }

    public static function afterExpressionAnalysis(AfterExpressionAnalysisEvent $event): ?bool
    {
        $call = $event->getExpr();
        $isCall = $call instanceof StaticCall || $call instanceof MethodCall;
        if (!$isCall || !$call->name instanceof Identifier || $call->isFirstClassCallable()) {
            return null;
        }
        $self = new self($event->getCodebase(), $event->getStatementsSource()->getNodeTypeProvider());
        $type = $call instanceof StaticCall ? $self->of($call) : $self->method($call);
        if ($type !== null) {
            $self->types->setType($call, $type);
        }
        return null;
    }

    /** Reads the types in `Vector::of('int')` and `Map::of('string', User::class)`. */
    private function of(StaticCall $call): ?Union
    {
        $object = $call->name->toLowerString() === 'of' ? self::object($this->types->getType($call)) : null;
        $declaring = $object && !$object->is_static ? $this->declaringClass($object, 'of') : null;
        if ($declaring === null || !str_starts_with($declaring, 'Ds\\') || $declaring === 'Ds\Page') {
            return null;
        }
        $parameters = RuleType::parameters($this->countTemplates($declaring) === 2);
        // A subclass with other templates has said itself what it holds.
        if ($this->countTemplates($object->value) !== count($parameters)) {
            return null;
        }
        $types = array_fill_keys($parameters, Type::getMixed());
        foreach ($call->getArgs() as $position => $argument) {
            $parameter = $argument->name->name ?? $parameters[$position] ?? '';
            if (isset($types[$parameter])) {
                $types[$parameter] = self::named($this->types->getType($argument->value) ?? Type::getMixed());
            }
        }
        return new Union([new TGenericObject($object->value, array_values($types))]);
    }

    private static function named(Union $name): Union
    {
        if ($name->isSingleStringLiteral()) {
            try {
                return Type::parseString(RuleType::toDocType($name->getSingleStringLiteral()->value));
            } catch (TypeParseTreeException) {
                return Type::getMixed();
            }
        }
        $string = $name->isSingle() ? $name->getSingleAtomic() : null;
        if (!$string instanceof TClassString) {
            return Type::getMixed();
        }
        $bound = $string->as_type ? new Union([$string->as_type]) : Type::getObject();
        return $string instanceof TTemplateParamClass
            ? new Union([new TTemplateParam($string->param_name, $bound, $string->defining_class)])
            : $bound;
    }

    private function method(MethodCall $call): ?Union
    {
        $receiver = self::object($this->types->getType($call->var));
        $name = $call->name->name;
        $class = $receiver ? $this->declaringClass($receiver, $name) : null;
        return match (true) {
            $class === null => $receiver ? $this->accessor($call, $receiver) : null,
            !str_starts_with($class, 'Ds\\') => null,
            isset(ContentsType::VERBS[$name])
                => (new ContentsType($this->codebase, $this->types))->of($call, $receiver),
            $this->isLookupWithoutDefault($call, $class) => $this->values($receiver),
            default => null,
        };
    }

    /** It throws for an absent key, and so gives no null of its own. */
    private function isLookupWithoutDefault(MethodCall $call, string $class): bool
    {
        $name = $call->name->name;
        return in_array($name, ['get', 'peek', 'remove'], true)
            && count($this->codebase->classlike_storage_provider->get($class)->methods[$name]->params) === 2
            && count($call->getArgs()) === 1
            && !$call->getArgs()[0]->unpack;
    }

    private function accessor(MethodCall $call, TNamedObject $receiver): ?Union
    {
        // A `@method` has already given a type.
        $isMagic = ($this->types->getType($call)?->isMixed() ?? true)
            && $this->declaringClass($receiver, '__call') === Record::class;
        return match ($isMagic ? Accessor::named($call->name->name) : null) {
            Accessor::Get => $this->values($receiver),
            Accessor::Has => Type::getBool(),
            Accessor::Set, Accessor::Unset => new Union([$receiver]),
            null => null,
        };
    }

    private function values(TNamedObject $collection): Union
    {
        return $this->codebase->getKeyValueParamsForTraversableObject($collection)[1];
    }

    private static function object(?Union $type): ?TNamedObject
    {
        $atomic = $type?->isSingle() ? $type->getSingleAtomic() : null;
        return $atomic instanceof TNamedObject ? $atomic : null;
    }

    private function declaringClass(TNamedObject $object, string $method): ?string
    {
        $classes = $this->codebase->classlike_storage_provider;
        $methods = $classes->has($object->value) ? $classes->get($object->value)->declaring_method_ids : [];
        return $methods[strtolower($method)]->fq_class_name ?? null;
    }

    private function countTemplates(string $class): int
    {
        return count($this->codebase->classlike_storage_provider->get($class)->template_types ?? []);
    }
}
