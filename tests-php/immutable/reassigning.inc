<?php

/**
 * Changes immutable collections in ways that may or may not drop the receiver, and prints all that a program can see.
 * Each way is repeated until the JIT compiles it.
 */

declare(strict_types=1);

require __DIR__ . '/../support/contract.inc';

const ROUNDS = 150;

final class Noisy
{
    public function __construct(private Closure $onRelease)
    {
    }

    public function __destruct()
    {
        ($this->onRelease)();
    }
}

class Holder
{
    public object $open;
    protected object $shared;
    private object $own;

    public function __construct(public readonly object $fixed)
    {
    }

    public function change(array $with): array
    {
        [$this->open, $this->shared, $this->own] = [clone $this->fixed, clone $this->fixed, clone $this->fixed];
        foreach ([$with, $with] as $arguments) {
            $this->open = $this->open->with(...$arguments);
            $this->shared = $this->shared->with(...$arguments);
            $this->own = $this->own->with(...$arguments);
        }
        return [$this->open, $this->shared, $this->own];
    }

    public function changeFixed(array $with): void
    {
        $this->fixed = $this->fixed->with(...$with);
    }
}

/** Hands out its private collections, and keeps what is written to them from outside to itself. */
final class Guarded
{
    public array $written = [];

    public function __construct(private object $private, protected object $protected)
    {
    }

    public function __get(string $name): object
    {
        return $this->$name;
    }

    public function __set(string $name, object $value): void
    {
        $this->written[] = $value;
    }
}

class Shadowed
{
    private ?object $items = null;

    /** Writes the private property above, whichever the subclass has. */
    public function change(array $with): object
    {
        $this->items = $this->items()->with(...$with);
        return $this->items;
    }
}

final class Shadowing extends Shadowed
{
    public function __construct(public object $items)
    {
    }

    public function items(): object
    {
        return $this->items;
    }
}

/** One with 8.4's hooks and asymmetric visibility. */
function modern_holder(object $hooked, object $restricted): object
{
    static $make;
    $make ??= eval('return fn ($hooked, $restricted) => new class ($hooked, $restricted) {
        public object $hooked { set { $this->hooked ??= $value; } }
        public function __construct(object $hooked, public private(set) object $restricted) { $this->hooked = $hooked; }
    };');
    return $make($hooked, $restricted);
}

/** @return array<string, Closure(Closure, array): array> each is given a maker of collections, and arguments for with() */
function ways(): array
{
    return [
        'to itself' => function ($make, $with) {
            $c = $make();
            $before = spl_object_id($c);
            $c->hash();
            $c = $c->with(...$with);
            return [$c, $before, new stdClass()];
        },
        'to itself, then to another' => function ($make, $with) {
            [$c, $d] = [$make(), $make()];
            $c = $c->with(...$with);
            $d = $c->with(...array_map(fn () => -7, $with));
            $c->with(...$with);
            return [$c, $d];
        },
        'to a variable that had it before' => function ($make, $with) {
            $c = $make();
            for ($i = 0; $i < 3; $i++) {
                $d = $c;
                $d = $i;
                $d = $c->with(...$with);
            }
            return [$c, $d];
        },
        'chained' => fn ($make, $with) => [$make()->with(...$with)->with(...$with), new stdClass()],
        'with an alias' => function ($make, $with) {
            $c = $alias = $make();
            $c = $c->with(...$with);
            return [$c, $alias];
        },
        'with a clone' => function ($make, $with) {
            $c = $make();
            $clone = clone $c;
            $c = $c->with(...$with);
            $c = $c->with(...$with);
            return [$c, $clone];
        },
        'through a reference' => function ($make, $with) {
            $c = $make();
            $bound = &$c;
            $c = $c->with(...$with);
            return [$c, $bound];
        },
        'with a weak reference' => function ($make, $with) {
            $c = $make();
            $weak = WeakReference::create($c);
            $c = $c->with(...$with);
            return [$c, $weak->get()];
        },
        'through a closure' => function ($make, $with) {
            $c = $make();
            $change = $c->with(...);
            $c = $change(...$with);
            return [$c, $change(...array_map(fn () => -8, $with))];
        },
        'through a closure that alone has it' => function ($make, $with) {
            $change = $make()->with(...);
            return [$change(...$with), $change(...array_map(fn () => -8, $with))];
        },
        'as a callable' => function ($make, $with) {
            $c = $make();
            $c = call_user_func_array([$c, 'with'], $with);
            $c = [$c, 'with'](...$with);
            return [$c];
        },
        'into itself' => function ($make, $with) {
            $c = $make();
            $c = $c instanceof Ds\ImmutableMap ? $c->with('self', $c) : $c->with($c);
            return [$c];
        },
        'while it is read' => function ($make, $with) {
            $c = $make();
            [$iterator, $lazy] = [$c->getIterator(), $c->lazy()];
            $c = $c->with(...$with);
            foreach ($c as $value) {
                $c = $c->with(...array_map(fn () => -count($c), $with));
            }
            return [$c, iterator_to_array($iterator), $lazy->toArray()];
        },
        'in properties' => fn ($make, $with) => (new Holder($make()))->change($with),
        'in a public property' => function ($make, $with) {
            $holder = new Shadowing($make());
            $holder->items = $holder->items->with(...$with);
            return [$holder->items];
        },
        'in a readonly property' => function ($make, $with) {
            $holder = new Holder($make());
            return [get_debug_type(thrown_by(fn () => $holder->changeFixed($with))), $holder->fixed];
        },
        'behind __set' => function ($make, $with) {
            $holder = new Guarded($make(), $make());
            $holder->private = $holder->private->with(...$with);
            $holder->protected = $holder->protected->with(...$with);
            return [$holder->private, $holder->protected, ...$holder->written];
        },
        'in a shadowed property' => function ($make, $with) {
            $holder = new Shadowing($make());
            return [$holder->change($with), $holder->items];
        },
        'behind a hook' => function ($make, $with) {
            if (PHP_VERSION_ID < 80400) {
                return [];
            }
            $holder = modern_holder($make(), $make());
            $holder->hooked = $holder->hooked->with(...$with);
            $error = thrown_by(fn () => $holder->restricted = $holder->restricted->with(...$with));
            return [$holder->hooked, $holder->restricted, get_debug_type($error)];
        },
        'over a value with a destructor' => function ($make, $with) {
            $c = $make();
            if ($c instanceof Ds\ImmutableSet) {
                return [];
            }
            $noisy = new Noisy(function () use (&$c) {
                $c = 'the destructor came last';
            });
            $c = $c instanceof Ds\ImmutableMap ? $c->with('noisy', $noisy) : $c->with($noisy);
            [$noisy, $last] = [null, count($c->toArray()) - 1];
            if ($c instanceof Ds\ImmutableMap) {
                $c = $c->with('noisy', 1);
            } else {
                $c = $c->withAt($last, 1);
            }
            return [$c];
        },
        'at a position' => function ($make, $with) {
            $c = $make();
            if ($c instanceof Ds\ImmutableVector) {
                $c = $c->withAt(1, ...$with);
                $c = $c->withAt(1, 2.5);
            }
            return [$c];
        },
    ];
}

function seen(mixed $value): mixed
{
    if (!$value instanceof Ds\Hashable) {
        return is_object($value) ? spl_object_id($value) : $value;
    }
    // The hash itself differs from one process to the next.
    $hasFreshHash = $value->hash() === (new ($value::class)($value))->hash();
    return [spl_object_id($value), $hasFreshHash, $value->capacity(), serialize($value)];
}

/** In turn: small, large, a version that is alone, and one whose base lives. */
function collection(string $class, int $round): object
{
    static $base;
    $c = new $class(range(0, [3, 40, 62, 63][$round % 4]));
    if ($round % 4 < 2) {
        return $c;
    }
    $base = $round % 4 === 3 ? $c : null;
    return $class === Ds\ImmutableMap::class ? $c->with(100, 100) : $c->with(100);
}

foreach ([Ds\ImmutableVector::class, Ds\ImmutableSet::class, Ds\ImmutableMap::class] as $class) {
    foreach (ways() as $name => $way) {
        $transcript = hash_init('md5');
        for ($round = 0; $round < ROUNDS; $round++) {
            $value = [2, 1000 + $round, "text $round", 0.5, ['row' => [$round]]][$round % 5];
            $with = $class === Ds\ImmutableMap::class ? [[1, "key $round", 500][$round % 3], $value] : [$value];
            hash_update($transcript, serialize(array_map(seen(...), $way(fn () => collection($class, $round), $with))));
        }
        echo "$class, $name: ", hash_final($transcript), "\n";
    }
}
