<?php

/** Prints one sorted line for each declaration in the namespace Ds: the extension's, or those of a given file. */

declare(strict_types=1);

function describe_type(?ReflectionType $type): string
{
    $names = explode('|', strtr((string) $type, ['?' => 'null|', 'iterable' => 'Traversable|array']));
    sort($names);
    return implode('|', $names);
}

function describe_parameter(ReflectionParameter $parameter): string
{
    // Where leaving an argument out has a meaning, the stub has to give null as its default.
    $default = $parameter->isDefaultValueAvailable() ? $parameter->getDefaultValue() : null;
    return describe_type($parameter->getType())
        . ($parameter->isPassedByReference() ? ' &' : ' ')
        . ($parameter->isVariadic() ? '...' : '')
        . $parameter->name
        . ($parameter->isOptional() ? ' = ' . json_encode($default, JSON_PRESERVE_ZERO_FRACTION) : '');
}

function describe_function(ReflectionFunctionAbstract $function): string
{
    $isTentative = $function->hasTentativeReturnType()
        || str_contains((string) $function->getDocComment(), '@tentative-return-type');
    return "$function->name(" . implode(', ', array_map(describe_parameter(...), $function->getParameters())) . '): '
        . describe_type($function->getReturnType() ?? $function->getTentativeReturnType())
        . ($isTentative ? ' tentative' : '');
}

/** @return iterable<string> */
function describe_class(ReflectionClass $class): iterable
{
    $modifiers = fn (Reflector $of): string => implode(' ', Reflection::getModifierNames($of->getModifiers()));
    yield $class->isInterface() ? 'interface' : ($class->isTrait() ? 'trait' : "{$modifiers($class)} class");
    yield 'extends ' . get_parent_class($class->name);
    foreach ($class->getInterfaceNames() as $interface) {
        yield "implements $interface";
    }
    foreach ($class->getAttributes() as $attribute) {
        yield "#[{$attribute->getName()}" . json_encode($attribute->getArguments());
    }
    foreach ($class->getConstants() as $name => $value) {
        yield "const $name = " . json_encode($value);
    }
    foreach ($class->getProperties() as $property) {
        yield trim(strstr((string) $property, 'Property [')); // PHP 8.4 puts the doc comment first
    }
    foreach ($class->getMethods() as $method) {
        // The stubs declare a Record's properties in this way, whether or not the extension does.
        if ($class->name !== 'Ds\Record' || !in_array($method->name, ['__get', '__set'], true)) {
            yield describe_function($method) . " {$modifiers($method)}";
        }
    }
}

if (isset($argv[1])) {
    require $argv[1];
}
$lines = [];
$classes = [...get_declared_classes(), ...get_declared_interfaces(), ...get_declared_traits()];
foreach (preg_grep('/^Ds\\\\/', $classes) as $class) {
    foreach (describe_class(new ReflectionClass($class)) as $line) {
        $lines[] = "$class $line";
    }
}
foreach (preg_grep('/^ds\\\\/i', array_merge(...array_values(get_defined_functions()))) as $function) {
    $lines[] = describe_function(new ReflectionFunction($function));
}
sort($lines);
echo implode("\n", $lines);
