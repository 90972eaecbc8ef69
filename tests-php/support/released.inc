<?php

/** Spells out the whole API, so that a release's can be kept and compared. */

declare(strict_types=1);

require_once __DIR__ . '/signatures.inc';

function spell_with_defaults(string $name, ReflectionFunctionAbstract $function): string
{
    $defaults = array_map(
        fn (ReflectionParameter $parameter): string => json_encode($parameter->getDefaultValue()),
        array_filter($function->getParameters(), fn (ReflectionParameter $each) => $each->isDefaultValueAvailable()),
    );
    return spell_function($name, $function) . ($defaults ? ' defaults ' . implode(', ', $defaults) : '');
}

/** @return list<string> */
function api_lines(): array
{
    $extension = new ReflectionExtension('ds');
    $lines = array_map(fn ($function) => spell_with_defaults($function->name, $function), $extension->getFunctions());
    foreach ($extension->getClasses() as $class) {
        $lines[] = match (true) {
            $class->isInterface() => 'interface of ' . count($class->getMethods()) . ' methods',
            $class->isTrait() => 'trait',
            default => $class->isFinal() ? 'final class' : 'class',
        } . " $class->name";
        foreach ([...class_parents($class->name), ...$class->getInterfaceNames()] as $parent) {
            $lines[] = "$class->name is $parent";
        }
        foreach ($class->getConstants() as $name => $value) {
            $lines[] = "$class->name::$name = $value";
        }
        foreach ($class->getProperties(ReflectionProperty::IS_PUBLIC) as $property) {
            $lines[] = rtrim("$class->name::\$$property->name {$property->getType()}");
        }
        foreach ($class->getMethods() as $method) {
            $modifiers = implode(' ', Reflection::getModifierNames($method->getModifiers()));
            $lines[] = "$modifiers " . spell_with_defaults("$class->name::$method->name", $method);
        }
    }
    sort($lines);
    return $lines;
}
