--TEST--
The growth check finds methods by Reflection, and its costs name methods that exist
--FILE--
<?php
use Ds\Bench\Growth\{Costs, Methods};

require __DIR__ . '/../../bench/autoload.php';

final class Later
{
    public static int $most = 0;

    public function __construct(private readonly array $values)
    {
    }

    public function counted(int $count, ?callable $by = null): void
    {
        self::$most = max(self::$most, count($this->values));
    }

    public function strange(SplFileInfo $file): void
    {
    }
}

$classes = [new ReflectionClass(Later::class), new ReflectionClass(Ds\Set::class)];
$selects = fn (string $name): bool => str_starts_with($name, 'Later::') || $name === 'Set::contains';
foreach (Methods::probes($classes, $selects) as $probe) {
    try {
        $probe->time(500);
        echo "$probe->name: {$probe->cost->value}\n";
    } catch (LogicException $error) {
        echo "$probe->name: {$error->getMessage()}\n";
    }
}
echo 'The receiver held ', Later::$most, "\n";

foreach (Costs::TABLE as [, $names, $methods]) {
    $classes = array_map(fn (string $name) => new ReflectionClass("Ds\\$name"), explode(' ', $names));
    foreach (explode(' ', $methods) as $method) {
        if (array_filter($classes, fn (ReflectionClass $class) => $class->hasMethod($method)) === []) {
            echo "None of $names has $method()\n";
        }
    }
}
?>
--EXPECT--
Later::__construct: O(n log n)
Later::__construct absent: O(n log n)
Later::__construct rows: O(n log n)
Later::counted: O(n log n)
Later::counted rows: O(n log n)
Later::counted callbacks: O(n log n)
Later::strange: Arguments has no rule for SplFileInfo $file
Set::contains: O(1)
Set::contains absent: O(1)
Set::contains many: O(n log n)
The receiver held 500
