--TEST--
A random tree of versions, read and dropped in any order, holds what plain arrays do and releases each value on time
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

final class Held
{
    public static array $alive = [];
    public mixed $link = null;

    public function __construct(public int $number)
    {
        self::$alive[$number] = true;
    }

    public function __destruct()
    {
        unset(self::$alive[$this->number]);
    }
}

/** A value's number stands for it in the model, which so keeps nothing alive. */
function number_of(mixed $value): int
{
    return is_object($value) ? $value->number : (int) ltrim((string) $value, 's');
}

function new_value(int $number, int $types): mixed
{
    return match (mt_rand(0, $types)) {
        0 => $number,
        1 => "s$number",
        default => new Held($number),
    };
}

function key_for(int $number, int $types): int|string
{
    return $types > 0 && $number % 3 === 0 ? "k$number" : $number * ($types === 2 ? 1009 : 1);
}

/** @return array{object, array} a changed version, and its model */
function changed(object $version, array $model, int $number, int $types): array
{
    $present = $model === [] ? null : array_keys($model)[[0, count($model) - 1, mt_rand(0, count($model) - 1)][mt_rand(0, 2)]];
    $choice = $present === null ? 0 : mt_rand(0, 2);
    if ($version instanceof Ds\ImmutableVector) {
        $model[$choice === 0 ? count($model) : $present] = $number;
        $value = new_value($number, $types);
        $choice === 0 ? $version = $version->with($value) : $version = $version->withAt($present, $value);
        return [$version, $model];
    }
    if ($version instanceof Ds\ImmutableSet && $choice === 2) {
        return [$version->without($version->get($present)), array_values(array_diff_key($model, [$present => 0]))];
    }
    if ($version instanceof Ds\ImmutableSet) {
        $isNew = $choice === 0 || mt_rand(0, 1);
        $version = $version->with($isNew ? new_value($number, $types) : $version->get($present));
        return [$version, $isNew ? [...$model, $number] : $model];
    }
    $key = $choice === 0 ? key_for($number, $types) : $present;
    if ($choice === 2) {
        return [$version->without($key), array_diff_key($model, [$key => 0])];
    }
    $model[$key] = $number;
    $value = new_value($number, $types);
    mt_rand(0, 3) ? $version = $version->with($key, $value) : $version = $version->withPath([$key], $value);
    return [$version, $model];
}

function verify(object $version, array $model): void
{
    same(count($model), count($version));
    foreach ($model === [] ? [] : [array_rand($model), array_key_last($model)] as $key) {
        same($model[$key], number_of($version->get($key)));
        $version instanceof Ds\ImmutableSet && same($key, $version->indexOf($version->get($key)));
    }
    if (mt_rand(0, 3) === 0) {
        same($model, array_map(number_of(...), iterator_to_array($version)));
    }
}

$classes = [Ds\ImmutableVector::class, Ds\ImmutableSet::class, Ds\ImmutableMap::class];
contract('versions', $classes, function (string $class) {
    for ($seed = 0; $seed < (int) (getenv('DS_ROUNDS') ?: 24); $seed++) {
        mt_srand($seed);
        [$types, $hasCycles, $number] = [$seed % 4, $seed % 8 === 7, 0];
        $versions = [[new $class(), []]];
        while (count($versions[0][1]) < 40) {
            $versions[0] = changed(...$versions[0], number: ++$number, types: $types);
        }
        for ($step = 0; $step < 560; $step++) {
            $chosen = mt_rand(0, 2) ? array_rand($versions) : array_key_last($versions);
            match (mt_rand(0, 13)) {
                0, 1, 2, 3 => $versions[] = changed(...$versions[$chosen], number: ++$number, types: $types),
                4, 5, 6 => count($versions) > 1 && array_splice($versions, $chosen, 1),
                7 => $versions[] = [clone $versions[$chosen][0], $versions[$chosen][1]],
                // The old version is dropped by its change.
                8, 9, 10, 11 => $versions[] = changed(...array_splice($versions, $chosen, 1)[0], number: ++$number, types: $types),
                default => verify(...$versions[$chosen]),
            };
            if ($hasCycles) {
                $objects = array_filter($versions[array_rand($versions)][0]->toArray(), is_object(...));
                $objects && $objects[array_rand($objects)]->link = end($versions)[0];
                $objects = null;
                $step % 20 === 0 && gc_collect_cycles();
            } else {
                same([], array_diff(array_keys(Held::$alive), ...array_column($versions, 1)));
            }
        }
        array_walk($versions, fn (array $pair) => verify(...$pair));
        $versions = null;
        gc_collect_cycles();
        same([], Held::$alive);
    }
});

contract('a thousand versions take little more memory than one', $classes, function (string $class) {
    $start = memory_get_usage();
    $versions = [new $class(range(0, 99_999))];
    $one = memory_get_usage() - $start;
    for ($i = 1; $i <= 1000; $i++) {
        $versions[] = end($versions)->with(...($class === Ds\ImmutableMap::class ? [-$i, $i] : [-$i]));
    }
    same([100_000, 101_000, 100_500], [count($versions[0]), count($versions[1000]), count($versions[500])]);
    same(true, memory_get_usage() - $start <= 3 * $one);
});

contract('a base costs nothing to keep while its successor only grows', $classes, function (string $class) {
    [$alone, $beside] = array_map(function (bool $keepsBase) use ($class) {
        $start = memory_get_usage();
        $version = new $class(range(0, 99));
        $base = $keepsBase ? $version : null;
        for ($i = 100; $i < 10_000; $i++) {
            $version = $version->with(...($class === Ds\ImmutableMap::class ? [$i, $i] : [$i]));
        }
        $used = memory_get_usage() - $start;
        same([range(0, 9_999), $keepsBase ? range(0, 99) : null], [$version->toArray(), $base?->toArray()]);
        return $used;
    }, [false, true]);
    same(true, $beside <= $alone + 2000);
});

contract('an array is frozen however deep its reference lies', [Ds\ImmutableVector::class, Ds\ImmutableMap::class], function (string $class) {
    foreach ([[0, 0], [1, 0], [3, 0], [4, 0], [9, 0], [0, 63], [0, 64], [2, 30]] as [$depth, $width]) {
        $bound = 'before';
        $array = array_fill(0, $width, 0);
        $array[] = &$bound;
        for ($level = 0; $level < $depth; $level++) {
            $array = [...array_fill(0, $width, 0), $array];
        }
        $version = new $class(range(0, 40));
        $version = $version->with(...($class === Ds\ImmutableMap::class ? [41, $array] : [$array]));
        $expected = json_encode($array);
        $bound = 'after';
        same($expected, json_encode($version[41]));
        unset($bound);
    }
});

contract('a long chain of versions is freed', [Ds\ImmutableVector::class], function (string $class) {
    ini_set('memory_limit', '1G');
    $length = getenv('USE_ZEND_ALLOC') === '0' ? 10_000 : 1_000_000;
    for ($versions = [new $class()], $i = 0; $i < $length; $i++) {
        $versions[] = $versions[$i]->with($i);
    }
    same([$length - 1, 500], [$versions[$length]->last(), count($versions[500])]);
    // Each holds the one before as a value, too.
    for ($nested = new $class(range(0, 40)), $i = 0; $i < $length / 10; $i++) {
        $nested = $nested->withAt(0, $nested);
    }
    same(41, count($nested[0][0]));
});

contract('a cycle through an old version is collected while others live', $classes, function (string $class) {
    $base = new $class(range(0, 99));
    $held = new Held(-1);
    $held->link = $base->with(...($class === Ds\ImmutableMap::class ? ['key', $held] : [$held]));
    $held = null;
    gc_collect_cycles();
    same([[], 100], [Held::$alive, count($base)]);
});
finish();
?>
--EXPECT--
ok
