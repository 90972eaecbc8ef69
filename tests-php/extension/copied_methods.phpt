--TEST--
Methods that are copied between classes at startup look just as those that PHP registers
--FILE--
<?php
require __DIR__ . '/../support/child.inc';

// The text of a class has each method's order, flags, parameters, result, prototype and what it overrides.
const DESCRIBE = <<<'PHP'
    foreach ((new ReflectionExtension('ds'))->getClasses() as $class) {
        echo $class, $class->getModifiers(), "\n";
        foreach ($class->getMethods() as $method) {
            echo "$method->class::$method->name {$method->getModifiers()} {$method->getExtensionName()}\n";
        }
    }
    PHP;

function compare(string $case, string ...$options): void
{
    [$copied, $registered] = array_map(
        fn (int $on) => run_php([...$options, '-d', "ds.vm_shortcuts=$on", '-r', DESCRIBE]),
        [1, 0],
    );
    $lines = explode("\n", $copied->stdout);
    $isAlike = $copied == $registered && $copied->status === 0 && count($lines) > 10_000;
    echo "$case: ", $isAlike ? 'alike' : "different, with status $copied->status $copied->stderr", "\n";
    foreach (array_slice(array_diff_assoc($lines, explode("\n", $registered->stdout)), 0, 5) as $line) {
        echo $line, "\n";
    }
}

compare('as they are');
// PHP frees the argument info of a disabled class, so nothing may share it.
compare('with classes disabled', '-d', 'disable_classes=Ds\Set,Ds\ImmutableMap');
?>
--EXPECT--
as they are: alike
with classes disabled: alike
