<?php

declare(strict_types=1);

use Ds\StubGenerator\{Api, Method};

require_once __DIR__ . '/../../stubs/generator/autoload.php';

/** Writes a fixture that calls each method as its description allows, and expects the described result. */
final class EveryMethod
{
    private const TEMPLATES = [
        'TKey' => 'string',
        'TValue' => '\DateTime',
        'TItems' => '\stdClass',
        'TNewKey' => 'int',
        'TChild' => 'Tree<\DateTime>',
    ];

    /** @return list<string> */
    public static function lines(): array
    {
        $api = new Api(__DIR__ . '/../../stubs/descriptions');
        $code = "<?php\nnamespace Ds;\nuse Random\\Randomizer;\n";
        foreach ($api->classes as $class => $description) {
            $templates = implode(', ', $description->templates());
            foreach (Api::reflect($class)->isTrait() ? [] : $api->methods[$class] as $method) {
                if (self::isCovered($method)) {
                    $code .= self::call($method, $templates ? "$class<$templates>" : $class);
                }
            }
        }
        return preg_split('/(?<=\n)/', $code);
    }

    /** The other fixtures have the static methods, and the results that are worked out from the arguments. */
    private static function isCovered(Method $method): bool
    {
        return $method->modifiers() === 'public '
            && !str_starts_with($method->reflection->name, '__')
            && !preg_match('/^\(|mixed|^void$/', $method->result());
    }

    private static function call(Method $method, string $receiver): string
    {
        $tags = ["@param $receiver \$receiver"];
        $arguments = [];
        foreach ($method->reflection->getParameters() as $parameter) {
            $described = preg_grep("/^@param .*\\$$parameter->name$/", $method->tags());
            $type = $described
                ? preg_replace('/^@param | \S+$/', '', current($described))
                : Method::spell($parameter->getType());
            $tags[] = "@param $type \$$parameter->name";
            $arguments[] = "\$$parameter->name";
        }
        $concrete = fn (string $type): string => preg_replace_callback(
            '/\bT[A-Z]\w+/',
            fn (array $name): string => self::TEMPLATES[$name[0]] ?? '\stdClass',
            preg_replace(['/&static/', '/\bstatic(?=<)/', '/\bstatic\b/'], ['', $method->owner, $receiver], $type),
        );
        $name = $method->reflection->name;
        $result = preg_replace('/^\?(.*)/', '$1|null', $method->result());
        return "/**\n * " . $concrete(implode("\n * ", $tags)) . "\n */\n"
            . "function {$method->owner}_$name(" . implode(', ', ['$receiver', ...$arguments]) . "): void {\n"
            . "\$receiver->$name(" . implode(', ', $arguments) . "); // is {$concrete($result)}\n}\n";
    }
}
