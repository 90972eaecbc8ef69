--TEST--
Extreme indexes, lengths and rotations act as any others that are past the end
--INI--
memory_limit=64M
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const VALUES = [50, 40, 30, 20, 10];
const EXTREMES = [PHP_INT_MAX, PHP_INT_MAX - 2, PHP_INT_MIN, PHP_INT_MIN + 1, 2 ** 31, -2 ** 31 - 1, 2 ** 32, 2 ** 32 + 1, -2 ** 32 + 1];

// Here an int is an amount to make or a value to keep; maximum.phpt and the last contracts check those.
const NOT_POSITIONS = ['allocate', 'padded', 'page'];

/** Past the end on the same side, and the same rotation, but far from any overflow. */
function moderate(mixed $argument): mixed
{
    return in_array($argument, EXTREMES, true) ? ($argument <=> 0) * 1000 + $argument % count(VALUES) : $argument;
}

function plain(mixed $value): mixed
{
    return match (true) {
        $value instanceof Traversable => [$value::class, plain(entries($value))],
        is_array($value), is_object($value) => array_map(plain(...), (array) $value),
        default => $value,
    };
}

/** What an action returns or throws, and what it leaves. */
function outcome(string $class, Closure $action, array $arguments): array
{
    $subject = new $class(VALUES);
    try {
        $result = plain($action($subject, ...$arguments));
    } catch (Throwable $error) {
        $result = [$error::class, str_contains($error->getMessage(), 'Internal error')];
    }
    return [$result, plain($subject)];
}

function acts_moderately(string $class, string $name, Closure $action, array $arguments): void
{
    $call = "$name " . json_encode($arguments);
    $expected = outcome($class, $action, array_map(moderate(...), $arguments));
    same([$call, $expected], [$call, outcome($class, $action, $arguments)]);
}

/** Every combination of values for the parameters. */
function argument_lists(ReflectionMethod $method): array
{
    $lists = [[]];
    foreach ($method->getParameters() as $parameter) {
        $type = ltrim((string) $parameter->getType(), '?');
        $choices = match (true) {
            $type === 'int' && $parameter->name !== 'flags' => [0, 1, -1, ...EXTREMES],
            $parameter->name === 'others' => [[30, 30, 60]],
            $type === 'callable' => [fn (...$entry) => end($entry) < 45],
            $type === 'Random\Randomizer' => [new Random\Randomizer(new class implements Random\Engine {
                public function generate(): string
                {
                    return "\1\2\3\4";
                }
            })],
            $parameter->isDefaultValueAvailable() => [$parameter->getDefaultValue()],
            default => [30],
        };
        $lists = array_merge(...array_map(fn ($list) => array_map(fn ($choice) => [...$list, $choice], $choices), $lists));
    }
    return $lists;
}

$classes = array_filter((new ReflectionExtension('ds'))->getClassNames(), fn ($class) => class_exists($class) && method_exists($class, 'slice'));
contract('methods', [...$classes, Ds\Cursor::class], function (string $class) {
    foreach ((new ReflectionClass($class))->getMethods(ReflectionMethod::IS_PUBLIC) as $method) {
        if (!$method->isStatic() && !in_array($method->name, NOT_POSITIONS, true)) {
            foreach (argument_lists($method) as $arguments) {
                if ($arguments !== array_map(moderate(...), $arguments)) {
                    acts_moderately($class, $method->name, fn ($c, ...$given) => $c->{$method->name}(...$given), $arguments);
                }
            }
        }
    }
});

contract('array syntax', [...SEQUENCES, Ds\Set::class, Ds\SortedSet::class, Ds\ImmutableVector::class], function (string $class) {
    foreach (EXTREMES as $index) {
        acts_moderately($class, 'read', fn ($c, $i) => $c[$i], [$index]);
        acts_moderately($class, 'isset', fn ($c, $i) => isset($c[$i]), [$index]);
        acts_moderately($class, 'write', fn ($c, $i) => $c[$i] = 1, [$index]);
        acts_moderately($class, 'increment', fn ($c, $i) => @$c[$i]++, [$index]);
        acts_moderately($class, 'unset', function ($c, $i) {
            unset($c[$i]);
        }, [$index]);
    }
});

contract('pages', [Ds\Vector::class, Ds\Map::class, Ds\Lazy::class], function (string $class) {
    $facts = fn (Ds\Page $page) => [count($page), $page->total, $page->pageCount, $page->hasNext()];
    $c = new $class(VALUES);
    same([5, 5, 1, false], $facts($c->page(1, PHP_INT_MAX)));
    same([0, 5, 1, false], $facts($c->page(PHP_INT_MAX, PHP_INT_MAX)));
    same([0, 5, 1, false], $facts($c->page(2 ** 32 + 1, 2 ** 32)));
    same([0, 5, 3, false], $facts($c->page(PHP_INT_MAX, 2)));
    same(null, $c->page(PHP_INT_MAX, 2)->next());
});

contract('ranges that end at the edge of int', [...SEQUENCES, Ds\Lazy::class], function (string $class) {
    same([PHP_INT_MAX - 1, PHP_INT_MAX], $class::range(PHP_INT_MAX - 1, PHP_INT_MAX)->toArray());
    same([PHP_INT_MIN + 1, PHP_INT_MIN], $class::range(PHP_INT_MIN + 1, PHP_INT_MIN)->toArray());
    same([PHP_INT_MIN, -1, PHP_INT_MAX - 1], $class::range(PHP_INT_MIN, PHP_INT_MAX, PHP_INT_MAX)->toArray());
});

finish();
?>
--EXPECT--
ok
