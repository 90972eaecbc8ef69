--TEST--
With the casters, dump() shows keys of any type, and leaves every class as it was
--EXTENSIONS--
mbstring
--SKIPIF--
<?php
require __DIR__ . '/frameworks.inc';
skip_without_symfony('VarDumper');
?>
--FILE--
<?php
require __DIR__ . '/frameworks.inc';
require __DIR__ . '/../neighbours/samples.inc';
load_symfony('VarDumper');

use Symfony\Component\VarDumper\{Cloner\VarCloner, Dumper\CliDumper};

function dumped(mixed $value): string
{
    $dumper = new CliDumper();
    $dumper->setColors(false);
    return $dumper->dump((new VarCloner())->cloneVar($value)->withRefHandles(false), true);
}

function keyed(mixed ...$keys): array
{
    $maps = [new Ds\SortedMap(), new Ds\PriorityMap(), new Ds\MultiMap(), new Ds\LruCache(9)];
    foreach ($maps as $map) {
        array_map(fn (mixed $key) => $map->put($key, 7), $keys);
    }
    return $maps;
}

function report(): void
{
    foreach ([keyed(new DateTimeImmutable('2030-01-02')), keyed(1.25, 2.75)] as $maps) {
        echo implode(' ', array_map(function (object $map): string {
            try {
                return substr_count(@dumped($map), 'key: ') === count($map) ? 'shown' : 'wrong';
            } catch (Error) {
                return 'throws';
            }
        }, $maps)), "\n";
    }
}

$plain = [new Ds\Vector([1]), new Ds\Map(['a' => 1]), new Ds\Pair(1, 2)];
$asSymfonyHasIt = dumped($plain);
report();
load_bridges();
report();
echo dumped($plain) === $asSymfonyHasIt ? '' : "the classes of ext-ds look different\n";

foreach (array_diff(container_classes(), [Ds\Lazy::class, Ds\LazyMap::class]) as $class) {
    $sample = sample($class, 'ant', 'bee');
    $before = print_r($sample, true);
    $text = dumped($sample);
    echo preg_match_all('/\bant\b/', $text) === 1 && preg_match_all('/\bbee\b/', $text) === 1 ? '' : $text;
    echo print_r($sample, true) === $before ? '' : "$class changed\n";
}

$pipeline = new Ds\Lazy((fn () => yield 'unspent')());
echo dumped([
    Ds\SortedMap::of('float', 'string', [2 => 'a']),
    Ds\ImmutableSet::of('int', [1]),
    new Ds\BitSet([9, 2]),
    $pipeline,
    new Ds\LazyMap([]),
    Ds\field('name'),
]), $pipeline->first(), "\n";
echo implode("\n", array_slice(explode("\n", dumped((new Ds\BitSet())->addRange(0, 99_999_999))), -4));
?>
--EXPECTF--
throws throws throws throws
wrong wrong wrong wrong
shown shown shown shown
shown shown shown shown
array:6 [
  0 => Ds\SortedMap {
    keyType: "float"
    valueType: "string"
    count: 1
    capacity: %d
    +0: Ds\Pair {
      key: 2.0
      value: "a"
    }
  }
  1 => Ds\ImmutableSet {
    valueType: "int"
    count: 1
    0: 1
  }
  2 => Ds\BitSet {
    count: 2
    capacity: %d
    +0: 2
    +1: 9
  }
  3 => Ds\Lazy {
    entries: not read
  }
  4 => Ds\LazyMap {
    entries: not read
  }
  5 => Ds\Field {}
]
unspent
  +2499: 2499
   …99997500
}
