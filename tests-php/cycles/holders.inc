<?php

/** Every way in which one of our objects can hold a PHP value. */

declare(strict_types=1);

require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/../support/environment.inc';

/** A value that tells whether it has been destroyed, which the collector does before it frees. */
final class Witness
{
    public static int $alive = 0;

    public function __construct(public mixed $holds = null)
    {
        self::$alive++;
    }

    public function __destruct()
    {
        self::$alive--;
    }
}

/** Calls a method for its effect, and returns the object. */
function after(object $object, string $method, mixed ...$arguments): object
{
    $object->$method(...$arguments);
    return $object;
}

/** A callback that keeps $value alive and always gives $result. */
function capturing(mixed $value, mixed $result = 0): Closure
{
    return static function () use ($value, $result): mixed {
        return $result;
    };
}

function started(Traversable $source): Iterator
{
    return after($source instanceof IteratorAggregate ? $source->getIterator() : $source, 'rewind');
}

/** @return array<string, Closure(mixed): object> holders that compare and serialize by their contents */
function containers(): array
{
    $holders = [];
    $lists = ['Seq', 'Vector', 'Deque', 'Stack', 'Queue', 'Heap', 'ImmutableVector'];
    $maps = ['Map', 'Record', 'SortedMap', 'ImmutableMap'];
    foreach ([...$lists, 'Set', 'SortedSet', 'ImmutableSet', ...$maps] as $name) {
        $holders["$name value"] = fn (mixed $value): object => new ("Ds\\$name")([$value]);
    }
    return $holders + [
        'Map key' => fn (mixed $value): object => after(new Ds\Map(), 'put', $value, 1),
        'SortedMap key' => fn (mixed $value): object => after(new Ds\SortedMap(), 'put', $value, 1),
        'ImmutableMap key' => fn (mixed $value): object => Ds\ImmutableMap::fromPairs([[$value, 1]]),
        'PriorityQueue value' => fn (mixed $value): object => after(new Ds\PriorityQueue(), 'push', $value, 1),
        'PriorityQueue priority' => fn (mixed $value): object => after(new Ds\PriorityQueue(), 'push', 1, $value),
        'PriorityMap key' => fn (mixed $value): object => after(new Ds\PriorityMap(), 'put', $value, 1),
        'PriorityMap priority' => fn (mixed $value): object => after(new Ds\PriorityMap(), 'put', 1, $value),
        'MultiMap key' => fn (mixed $value): object => after(new Ds\MultiMap(), 'put', $value, 1),
        'MultiMap value' => fn (mixed $value): object => after(new Ds\MultiMap(), 'put', 1, $value),
        'LruCache key' => fn (mixed $value): object => after(new Ds\LruCache(1), 'put', $value, 1),
        'LruCache value' => fn (mixed $value): object => after(new Ds\LruCache(1), 'put', 1, $value),
        'Pair key' => fn (mixed $value): object => new Ds\Pair($value, 1),
        'Pair value' => fn (mixed $value): object => new Ds\Pair(1, $value),
        'Tree value' => fn (mixed $value): object => new Ds\Tree($value),
        'Tree child' => fn (mixed $value): object => after(new Ds\Tree(), 'add', new Ds\Tree($value)),
        'Page item' => fn (mixed $value): object => (new Ds\Vector([$value]))->page(1, 1),
        'typed Vector value' => fn (mixed $value): object => Ds\Vector::of('non-null', [$value]),
    ];
}

/** @return array<string, Closure(mixed): object> */
function attachments(): array
{
    return [
        'Heap comparator' => fn (mixed $value): object => new Ds\Heap([1], capturing($value)),
        'SortedSet comparator' => fn (mixed $value): object => new Ds\SortedSet([1], capturing($value)),
        'SortedMap comparator' => fn (mixed $value): object => new Ds\SortedMap([1], capturing($value)),
        'PriorityMap comparator' => fn (mixed $value): object => new Ds\PriorityMap(capturing($value)),
        'LruCache callback' => fn (mixed $value): object => new Ds\LruCache(1, capturing($value)),
        'Set identity' => fn (mixed $value): object => Ds\Set::by(capturing($value), [1]),
        'result of a Set identity' => fn (mixed $value): object => Ds\Set::by(capturing(null, $value), [1]),
        'member of a Set with an identity' => fn (mixed $value): object => Ds\Set::by(capturing(null), [$value]),
        'Page of a slice' => fn (mixed $value): object => Ds\Page::of([$value], 1, 1, 2),
        'instance macro' => fn (mixed $value): object => (new class extends Ds\Vector {
            use Ds\Macros;
        })->instanceMacro('held', fn (): mixed => $value),
        'Vector hook' => fn (mixed $value): object => (new Ds\Vector())->onInsert(capturing($value)),
        'Map hook' => fn (mixed $value): object => Ds\Map::of('int', 'int')->onInsert(capturing($value)),
        'inherited hook' => fn (mixed $value): object => (new Ds\Set([1]))->onInsert(capturing($value))->take(1),
        'Vector property' => fn (mixed $value): object => new class ($value) extends Ds\Vector {
            public function __construct(private mixed $owner)
            {
            }
        },
        'Record property' => fn (mixed $value): object => new class ($value) extends Ds\Record {
            public function __construct(public mixed $owner)
            {
            }
        },
        'Tree property' => fn (mixed $value): object => new class ($value) extends Ds\Tree {
            public function __construct(protected mixed $owner)
            {
            }
        },
        'dynamic property' => function (mixed $value): object {
            $map = new #[AllowDynamicProperties] class extends Ds\Map {
            };
            $map->owner = $value;
            return $map;
        },
        'reference to an element' => function (mixed $value): object {
            $vector = new Ds\Vector([null]);
            $element = &$vector[0];
            $element = $value;
            return $vector;
        },
        'Tree parent' => fn (mixed $value): object => (new Ds\Tree($value))->add(new Ds\Tree()),
        'other Page' => fn (mixed $value): object => (new Ds\Vector([1, $value]))->page(1, 1),
        'Cursor' => fn (mixed $value): object => new Ds\Cursor([1, $value]),
        'immutable twin' => fn (mixed $value): object => (new Ds\Map([$value]))->immutable(),
        'mutable twin' => fn (mixed $value): object => (new Ds\ImmutableSet([$value]))->mutable(),
    ];
}

/** @return array<string, Closure(mixed): object> */
function pipelines(): array
{
    $generate = static function (mixed $value): Generator {
        yield $value;
    };
    $holders = [
        'Lazy array' => fn (mixed $value): object => new Ds\Lazy([$value]),
        'Lazy collection' => fn (mixed $value): object => (new Ds\Vector([$value]))->lazy(),
        'Lazy closure' => fn (mixed $value): object => new Ds\Lazy(capturing($value, [1])),
        'Lazy generator' => fn (mixed $value): object => new Ds\Lazy(fn (): Generator => $generate($value)),
        'Lazy seed' => fn (mixed $value): object => Ds\Lazy::iterate($value, capturing(null)),
        'Lazy step' => fn (mixed $value): object => Ds\Lazy::iterate(1, capturing($value)),
        'Lazy chunk' => fn (mixed $value): object => (new Ds\Lazy([$value, 1, 2]))->chunk(2),
        'Lazy reversed' => fn (mixed $value): object => (new Ds\Lazy([$value, 1]))->reversed(),
        'Lazy flatten' => fn (mixed $value): object => (new Ds\Lazy([[[1, [$value]]]]))->flatten(2),
        'Lazy seen values' => fn (mixed $value): object => (new Ds\Lazy([$value, 1]))->unique(),
        'Lazy where' => fn (mixed $value): object => (new Ds\Lazy([1, 2]))->where('id', '!=', $value),
        'Lazy whereIn' => fn (mixed $value): object => (new Ds\Lazy([1, 2]))->whereIn('id', [null, $value]),
        'Lazy window' => fn (mixed $value): object => (new Ds\Lazy([$value, 1, 2]))->sliding(2),
        'Lazy carry' => fn (mixed $value): object => (new Ds\Lazy([1, 2]))->scan(fn (mixed $carry) => $carry, $value),
        'Lazy top' => fn (mixed $value): object => (new Ds\Lazy([1, $value]))->top(2, capturing(null)),
        'Lazy joinOn' => fn (mixed $value): object
            => (new Ds\Lazy([1, 2]))->joinOn([1, $value], capturing(null), capturing(null)),
        'LazyMap' => fn (mixed $value): object => (new Ds\Map([$value]))->lazy(),
        'Tree walk' => fn (mixed $value): object => (new Ds\Tree($value))->depthFirst(),
        'Tree levels' => fn (mixed $value): object => (new Ds\Tree($value))->breadthFirst(),
    ];
    $withCallback = ['map', 'filter', 'reject', 'takeWhile', 'dropWhile', 'unique', 'sorted', 'sortedBy', 'groupBy'];
    foreach ([...$withCallback, 'countBy', 'keyBy', 'flatMap', 'mapWithKeys', 'chunkWhile', 'scan'] as $verb) {
        $holders["Lazy $verb"] = fn (mixed $value): object => (new Ds\Lazy([1, 2]))->$verb(capturing($value, [1]));
    }
    foreach (['merge', 'zip', 'combine', 'only', 'except'] as $verb) {
        $holders["Lazy $verb"] = fn (mixed $value): object => (new Ds\Lazy([1, 2]))->$verb([1, $value]);
    }
    return $holders;
}

/** @return array<string, Closure(mixed): object> all of the above, and iterators that have begun on them */
function holders(): array
{
    $holders = containers() + attachments() + pipelines();
    // Its iterator has no use for a priority once the value is out.
    foreach (array_diff_key(containers() + pipelines(), ['PriorityQueue priority' => 1]) as $name => $hold) {
        if (!preg_match('/^(Pair|Tree value)/', $name)) {
            $holders["iterator on $name"] = function (mixed $value) use ($hold): object {
                $source = $hold($value);
                return new Ds\Pair(started($source), $source);
            };
        }
    }
    return $holders;
}

/**
 * Runs a contract on each holder, and checks that it leaves no Witness behind.
 *
 * @param array<string, Closure(mixed): object> $holders
 * @param Closure(Closure(mixed): object, string): void $body
 */
function for_each_holder(string $name, array $holders, Closure $body): void
{
    contract($name, array_keys($holders), function (string $holder) use ($holders, $body): void {
        Witness::$alive = 0;
        $body($holders[$holder], $holder);
        collect();
        same(0, Witness::$alive);
    });
}

/** Garbage that has destructors takes one run to destroy and another to free. */
function collect(): void
{
    gc_collect_cycles();
    gc_collect_cycles();
}

/**
 * Wraps $end in each of $holds in turn, $length times in all.
 *
 * @param array<Closure(mixed): mixed> $holds
 */
function chain(array $holds, int $length, mixed $end): mixed
{
    // Runs of the collector while the chain grows would only cost time.
    gc_disable();
    $holds = array_values($holds);
    for ($n = 0; $n < $length; $n++) {
        $end = $holds[$n % count($holds)]($end);
    }
    gc_enable();
    return $end;
}
