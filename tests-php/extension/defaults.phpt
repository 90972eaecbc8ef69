--TEST--
Optional parameters have a default known to Reflection, unless their absence has a meaning
--FILE--
<?php
require __DIR__ . '/../support/collections.inc';

$functions = (new ReflectionExtension('ds'))->getFunctions();
foreach ([...COLLECTIONS, Ds\Pair::class] as $class) {
    foreach ((new ReflectionClass($class))->getMethods() as $method) {
        $functions["$class::$method->name"] = $method;
    }
}
foreach ($functions as $name => $function) {
    foreach ($function->getParameters() as $parameter) {
        if ($parameter->isDefaultValueAvailable()) {
            $parameter->getDefaultValue(); // throws if it cannot be evaluated
        } elseif ($parameter->isOptional() && !$parameter->isVariadic()) {
            $without[] = "$name(\$$parameter->name)\n";
        }
    }
}
sort($without);
echo implode($without);
?>
--EXPECT--
Ds\Deque::where($value)
Ds\Map::get($default)
Ds\Map::remove($default)
Ds\Map::where($value)
Ds\Seq::where($value)
Ds\Set::where($value)
Ds\Vector::where($value)
