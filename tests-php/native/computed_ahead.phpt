--TEST--
Results computed ahead are void once any PHP code has run
--FILE--
<?php
use Ds\{Deque, ImmutableVector, Lazy, Seq, Set, Vector};

require __DIR__ . '/../support/contract.inc';

const LISTS = [Vector::class, Deque::class, Seq::class, ImmutableVector::class, Lazy::class];

/** Runs a closure whenever PHP or a collection calls one of its methods. */
final class Trap implements Ds\Hashable
{
    public int $id = 0;

    public function __construct(private string $method, private Closure $action)
    {
    }

    public function __get(string $name): int
    {
        return $this->spring(__FUNCTION__);
    }

    public function __destruct()
    {
        $this->spring(__FUNCTION__);
    }

    public function hash(): int
    {
        return $this->spring(__FUNCTION__);
    }

    public function equals($other): bool
    {
        return $other === $this;
    }

    private function spring(string $method): int
    {
        $method === $this->method && ($this->action)();
        return 0;
    }
}

/** 300 entries, of which the one at 50 is special. */
function around(mixed $usual, mixed $special): array
{
    return array_replace(array_fill(0, 300, $usual), [50 => $special]);
}

/** What a callback gives for those entries, if the special one changes its result for the rest. */
function stepped(mixed $before, mixed $special, mixed $after): array
{
    return [...array_fill(0, 50, $before), $special, ...array_fill(0, 249, $after)];
}

contract('an error handler changes a captured reference', LISTS, function (string $class) {
    $factor = 1;
    set_error_handler(function () use (&$factor) {
        $factor = 5;
    });
    $result = (new $class(around(2, '3 apples')))->map(function ($x) use (&$factor) {
        return $x * 1 * $factor;
    })->toArray();
    restore_error_handler();
    same(stepped(2, 15, 10), $result);
});

contract('__get() changes a later row', LISTS, function (string $class) {
    $row = (object) ['size' => 1];
    $rows = new $class(around($row, new Trap('__get', fn () => $row->size = 2)));
    same(stepped(1, 0, 2), $rows->map(fn ($row) => $row->size)->toArray());
});

contract('__get() frees the string in a later row', LISTS, function (string $class) {
    $row = (object) ['name' => str_repeat('a', 3)];
    $rows = new $class(around($row, new Trap('__get', fn () => $row->name = str_repeat('b', 3))));
    same(stepped(3, 1, 0), $rows->map(fn ($row) => $row->name)->map(fn ($s) => strspn("$s", 'a0'))->toArray());
});

contract('__get() changes a reference inside a later array', [...SEQUENCES, Lazy::class], function (string $class) {
    $size = 1;
    $trap = new Trap('__get', function () use (&$size) {
        $size = 2;
    });
    $rows = new $class(around(['size' => &$size, 'of' => (object) ['extra' => 0]], ['size' => 0, 'of' => $trap]));
    same(stepped(1, 0, 2), $rows->map(fn ($row) => $row['size'] + $row['of']->extra)->toArray());
});

contract('the destructor of a replaced value', SEQUENCES, function (string $class) {
    $state = (object) ['n' => 1];
    $c = new $class(around(0, new Trap('__destruct', fn () => $state->n = 2)));
    $c->apply(fn ($x) => $state->n);
    same(stepped(1, 1, 2), values($c));
});

contract('the destructor of a carry', LISTS, function (string $class) {
    $state = (object) ['n' => 1];
    $add = fn ($carry, $x) => is_object($carry) ? 0 : $carry + $state->n;
    $sum = fn () => (new $class(range(1, 300)))->reduce($add, new Trap('__destruct', fn () => $state->n = 2));
    ini_set('ds.native_callbacks', '0');
    $called = $sum();
    ini_set('ds.native_callbacks', '1');
    $state->n = 1;
    same($called, $sum());
});

contract('hash() of a key', LISTS, function (string $class) {
    $row = (object) ['key' => 'before'];
    $rows = new $class(around($row, (object) ['key' => new Trap('hash', fn () => $row->key = 'after')]));
    same([50, 1, 249], array_column(entries($rows->countBy(fn ($row) => $row->key)), 1));
});

contract('the body of a loop over a pipeline', [...LISTS, Set::class], function (string $class) {
    $state = (object) ['limit' => 1000, 'sign' => 1];
    $pipeline = (new $class(range(1, 300)))->lazy()->filter(fn ($x) => $x < $state->limit);
    $seen = [];
    foreach ($pipeline->map(fn ($x) => $x * $state->sign) as $seen[]) {
        [$state->limit, $state->sign] = [5, -$state->sign];
    }
    same([1, -2, 3, -4], $seen);
});

contract('a later stage that is called', [...LISTS, Set::class], function (string $class) {
    $state = (object) ['n' => 0];
    $pipeline = (new $class(range(1, 300)))->lazy()->map(fn ($x) => $state->n)->filter(fn () => ++$state->n);
    same(range(0, 299), $pipeline->toArray());
});

contract('a generator is not read ahead', [Lazy::class], function () {
    $read = 0;
    $source = function () use (&$read) {
        while ($read < 1000) {
            yield ++$read;
        }
    };
    same(40, (new Lazy($source))->map(fn ($x) => $x * 2)->firstWhere(fn ($x) => $x >= 40));
    same(20, $read);
});

contract('entries after the answer raise nothing', LISTS, function (string $class) {
    $c = new $class([...range(1, 60), 0, 'text', []]);
    same(true, $c->any(fn ($x) => 120 / $x === 2));
    same(range(1, 59), $c->takeWhile(fn ($x) => 120 / $x > 2)->toArray());
});

contract('a comparator reads what is captured now', [Ds\Heap::class], function () {
    $state = (object) ['sign' => 1];
    $heap = new Ds\Heap(range(1, 300), fn ($a, $b) => ($a <=> $b) * $state->sign);
    $top = $heap->peek();
    $heap->clear();
    $state->sign = -1;
    $heap->push(...range(1, 300));
    same(301 - $top, $heap->peek());
});

finish();
?>
--EXPECT--
ok
