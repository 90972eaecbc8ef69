--TEST--
Where the stubs promise a narrower class than the signature does, or no result, calls keep the promise
--FILE--
<?php
require __DIR__ . '/../../stubs/generator/autoload.php';

use Ds\StubGenerator\{Api, Family};

function subject(string $class): object
{
    if ($class === 'LruCache') {
        return new Ds\LruCache(2);
    }
    $subject = new ("Ds\\$class")(...(str_starts_with($class, 'Priority') ? [] : [$class === 'MultiMap' ? [[1]] : [1, 2]]));
    $subject instanceof Ds\PriorityQueue && $subject->push(1, 1);
    return $subject;
}

function argument(ReflectionParameter $parameter, object $subject): mixed
{
    return match (true) {
        in_array($parameter->name, ['set', 'map']) => clone $subject,
        $parameter->name === 'data' => $subject->__serialize(),
        $parameter->name === 'class' => Ds\Pair::class,
        in_array($parameter->name, ['values', 'other', 'others']) => [1, 2],
        $parameter->name === 'field' => 'id',
        (string) $parameter->getType() === 'callable' => fn () => [1],
        default => 1,
    };
}

$api = new Api(__DIR__ . '/../../stubs/descriptions');
$calls = 0;
foreach ($api->methods as $class => $methods) {
    if (!Family::includes(['lists', 'sets', 'keyed', 'queues', 'Lazy'], $class)) {
        continue;
    }
    foreach ($methods as $method) {
        $promised = strtok($method->result(), '<');
        $isClass = $promised === 'static' || class_exists("Ds\\$promised");
        $isVoid = $promised === 'void' && !Family::includes(['immutable'], $class); // there, they all throw
        if ($promised === ltrim($method->nativeResult(), '?') || !$isClass && !$isVoid) {
            continue;
        }
        $subject = subject($class);
        $required = array_slice($method->reflection->getParameters(), 0, $method->reflection->getNumberOfRequiredParameters());
        $arguments = array_map(fn ($each) => argument($each, $subject), $required);
        $result = $method->reflection->invokeArgs($subject, match ($method->reflection->name) {
            'where' => ['id', 1],
            'orderedBy' => ['id'],
            default => $arguments,
        });
        $calls++;
        if (!($isClass ? is_a($result, $promised === 'static' ? "Ds\\$class" : "Ds\\$promised") : $result === null)) {
            echo "$class::{$method->reflection->name}() gives ", get_debug_type($result), ", not $promised\n";
        }
    }
}
var_dump($calls > 100);
?>
--EXPECT--
bool(true)
