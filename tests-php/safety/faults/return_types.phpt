--TEST--
Every method returns the type that Reflection gives for it
--FILE--
<?php
require __DIR__ . '/../../support/safety/faults.inc';

function has_type(mixed $value, ReflectionType $type, string $class): bool
{
    if ($type instanceof ReflectionUnionType) {
        return array_filter($type->getTypes(), fn ($member) => has_type($value, $member, $class)) !== [];
    }
    return $value === null && $type->allowsNull() || match ($name = $type->getName()) {
        'mixed' => true,
        'void' => $value === null,
        'static', 'self' => $value instanceof $class,
        'iterable', 'object' => "is_$name"($value),
        default => $type->isBuiltin() ? get_debug_type($value) === $name : $value instanceof $name,
    };
}

in_every_scene([Filling::Numbers, Filling::Objects], function (Scene $scene) {
    $trial = new Trial($scene);
    $type = $scene->operation->function?->getReturnType();
    try {
        $result = $scene->operation->perform($trial->subject, $trial->arguments);
    } catch (Throwable) {
        return false;
    }
    if ($type !== null && !has_type($result, $type, $scene->operation->class)) {
        Problems::report("declares $type, returns " . get_debug_type($result));
    }
});

done();
?>
--EXPECT--
ok
