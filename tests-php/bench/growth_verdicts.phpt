--TEST--
The growth check reports what outgrows its cost or cannot be called, and is not fooled by noise or caches
--FILE--
<?php
use Ds\Bench\Growth\{Cost, Probe, Survey};

require __DIR__ . '/../../bench/autoload.php';

/** @param array<string, array{Cost, Closure(int, bool): float}> $models what each probe's clock says for a size */
function survey(array $models): void
{
    $probes = array_map(fn (string $name) => new Probe($name, $models[$name][0], fn () => null), array_keys($models));
    $clock = fn (Probe $probe, int $n, bool $isCold): float => $models[$probe->name][1]($n, $isCold);
    $status = (new Survey($clock))->run($probes, 1000);
    echo "status $status\n";
}

/** As $model, but twenty times slower the first $times times that it runs at $size. */
function disturbed(Closure $model, int $size, int $times): Closure
{
    return function (int $n) use ($model, $size, &$times): float {
        return $model($n) * ($n === $size && $times-- > 0 ? 20 : 1);
    };
}

survey([
    'constant' => [Cost::Constant, fn (int $n) => 50],
    'logarithmic' => [Cost::Logarithmic, fn (int $n) => 50 * log($n)],
    'sorting' => [Cost::Linear, fn (int $n) => $n * log($n)],
    'too quick for the clock' => [Cost::Constant, fn (int $n) => $n > 1000 ? 3 : 0],
    'disturbed twice' => [Cost::Linear, disturbed(fn (int $n) => 2 * $n, 10_000, 2)],
    'outgrows a cache' => [Cost::Linear, fn (int $n, bool $isCold) => $isCold || $n > 5000 ? $n : $n / 10],
    'waits for fresh pages' => [Cost::Linear, fn (int $n) => $n / ($n > 5000 ? 10 : 100)],
]);
survey([
    'scans' => [Cost::Logarithmic, fn (int $n) => $n / 10],
    'quadratic' => [Cost::Linear, fn (int $n) => $n * $n / 100],
    'hidden by noise' => [Cost::Linear, disturbed(fn (int $n) => $n * $n / 1000, 1000, 1)],
]);
survey(['throws' => [Cost::Linear, fn () => throw new ValueError('bad argument')]]);
?>
--EXPECTF--
7 probes: 0 too steep, 0 not called.
status 0
TOO STEEP   scans %w O(log n)   10.0× from n = 4,000 (400 to 4,000 µs)
TOO STEEP   quadratic %w O(n log n) 100× from n = 1,000 (10,000 to 1,000,000 µs)
TOO STEEP   hidden by noise %w O(n log n) 100× from n = 1,000 (1,000 to 100,000 µs)
3 probes: 3 too steep, 0 not called.
status 1
CANNOT CALL throws: bad argument
1 probes: 0 too steep, 1 not called.
status 1
