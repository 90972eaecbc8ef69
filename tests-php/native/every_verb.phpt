--TEST--
The generator uses every method that calls a callback for each entry
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/generator/verbs.inc';

const NOT_FOR_EACH_ENTRY = ['tap', 'pipe', 'when', 'whenEmpty', 'macro', 'instanceMacro'];

$classes = (new ReflectionExtension('ds'))->getClassNames();
$uses = [...Verbs::VALUE_USES, ...Verbs::KEYED_USES];
$chains = implode(' ', [...Verbs::STAGES, ...Verbs::ENDINGS, ...Verbs::DIRECT, ...$uses]);

contract('verbs', $classes, function (string $class) use ($chains) {
    $missing = [];
    foreach ((new ReflectionClass($class))->getMethods() as $method) {
        $types = array_map(fn ($parameter) => (string) $parameter->getType(), $method->getParameters());
        $call = $method->isConstructor() ? "new $method->class(" : "$method->name(";
        $isExempt = in_array($method->name, NOT_FOR_EACH_ENTRY) || $call === 'new Ds\LruCache(';
        if (preg_grep('/callable/', $types) && !$isExempt && !preg_match('/\b' . preg_quote($call) . '/', $chains)) {
            $missing[] = $method->name;
        }
    }
    same([], $missing);
});

finish();
?>
--EXPECT--
ok
