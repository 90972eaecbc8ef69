<?php

/** Holds Reflection to a list of ext-ds's declarations. Classes may offer more; interfaces may not. */

declare(strict_types=1);

function spell_parameter(ReflectionParameter $parameter): string
{
    $text = ltrim("{$parameter->getType()} ")
        . ($parameter->isPassedByReference() ? '&' : '')
        . ($parameter->isVariadic() ? '...' : '')
        . "\$$parameter->name";
    return $parameter->isOptional() && !$parameter->isVariadic() ? "[$text]" : $text;
}

function spell_function(string $name, ReflectionFunctionAbstract $function): string
{
    return "$name(" . implode(', ', array_map(spell_parameter(...), $function->getParameters())) . ')' . match (true) {
        $function->hasReturnType() => ": {$function->getReturnType()}",
        $function->hasTentativeReturnType() => ": ~{$function->getTentativeReturnType()}",
        default => '',
    };
}

/** Whether a caller who was promised $promised gets it. A narrower type keeps the promise. */
function keeps_return_type(string $promised, string $owner, ReflectionFunctionAbstract $function): bool
{
    $type = (string) ($function->getReturnType() ?? $function->getTentativeReturnType());
    return in_array($promised, ['', 'mixed', $type], true)
        || is_a($type === 'static' ? $owner : $type, $promised, true);
}

function keeps_signature(string $line, string $name, ReflectionFunctionAbstract $function): bool
{
    $owner = explode('::', $name)[0];
    $ours = spell_function($name, $function);
    if (interface_exists($owner)) {
        return $ours === $line;
    }
    // No type means mixed. Pair's arguments are optional in 1.8, which wins over 2.0.
    $immaterial = $owner === Ds\Pair::class ? ['mixed ', '[', ']'] : ['mixed '];
    $parameters = fn (string $signature): string => str_replace($immaterial, '', strstr($signature, ')', true));
    return $parameters($ours) === $parameters($line)
        && keeps_return_type(ltrim(strstr($line, ')'), '): ~'), $owner, $function)
        && (!$function instanceof ReflectionMethod || $function->isPublic() && !$function->isStatic());
}

/** @param list<string> $lines */
function keeps_class(string $kind, string $name, string $interfaces, array $lines): bool
{
    $class = new ReflectionClass($name);
    $promised = array_filter(explode(', ', $interfaces));
    if ($kind === 'interface') {
        $methods = array_filter($lines, fn (string $line): bool => str_starts_with($line, "$name::"));
        return $class->isInterface()
            && array_fill_keys($class->getInterfaceNames(), true) == array_fill_keys($promised, true)
            && count($class->getMethods()) === count($methods);
    }
    return $class->isInstantiable() && $class->isCloneable() && !array_diff($promised, $class->getInterfaceNames());
}

/** Prints each line of $file that the extension does not keep, and then how many it does. */
function check_declarations(string $file): void
{
    $lines = array_slice(file($file, FILE_IGNORE_NEW_LINES | FILE_SKIP_EMPTY_LINES), 1);
    $kept = 0;
    foreach ($lines as $line) {
        $ours = '';
        if (preg_match('/^(class|interface) (\S+)(?: is (.*))?$/', $line, $match)) {
            $holds = keeps_class($match[1], $match[2], $match[3] ?? '', $lines);
        } elseif (preg_match('/^(\S+) = (\d+)$/', $line, $match)) {
            $holds = constant($match[1]) === (int) $match[2];
        } elseif (preg_match('/^(\S+)::\$(\w+)$/', $line, $match)) {
            $holds = (new ReflectionProperty($match[1], $match[2]))->isPublic();
        } else {
            $name = strstr($line, '(', true);
            $function = function_exists($name)
                ? new ReflectionFunction($name)
                : new ReflectionMethod(...explode('::', $name));
            $holds = keeps_signature($line, $name, $function);
            $ours = spell_function(', but ours is ', $function);
        }
        $kept += (int) $holds;
        echo $holds ? '' : "$line$ours\n";
    }
    echo "$kept declarations kept\n";
}
