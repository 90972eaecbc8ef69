--TEST--
When a pipeline reads its source, and how much
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

/** An endless source of 1, 2, 3 ..., which counts what is read from it. */
function counted(string $class, ?int &$read): object {
    $read = 0;
    $numbers = function () use (&$read) {
        while ($read < 1000) {
            $read++;
            yield $read => $read;
        }
        throw new LogicException('read too far');
    };
    return new $class($class === Stream::class ? new Ds\Lazy($numbers) : $numbers);
}

contract('does no work until it is read', LAZY, function (string $class) {
    $c = counted($class, $read);
    $never = fn () => throw new LogicException('called');
    $calls = [
        'map filter reject takeWhile dropWhile unique sortedBy sorted partition groupBy countBy keyBy flatMap' => $never,
        'duplicates mapWithKeys chunkWhile scan' => $never,
        'take drop slice' => -2,
        'nth sample chunk flatten column top bottom sliding' => 2,
        'pluck orderedBy' => 'id',
        'only except zip combine merge' => new Ds\Lazy($never),
        'mapInto' => Box::class,
        'shuffled reversed flip unzip lazy' => null,
    ] + (is_keyed($class) ? [
        'ksorted ksortedBy mapRecursive mapValues' => $never,
        'onlyKeys exceptKeys defaults replaceRecursive defaultsRecursive' => new Ds\Lazy($never),
        'dot undot keys values' => null,
    ] : ['indexed' => null]);
    foreach ($calls as $verbs => $argument) {
        foreach (explode(' ', $verbs) as $verb) {
            $result = $c->$verb(...array_filter([$argument]));
            ob_start();
            var_dump($result);
            print_r($result);
            ob_end_clean();
            same([$verb, 0], [$verb, $read]);
        }
    }
    $c->where('id', 1)->whereIn('id', new Ds\Lazy($never))->joinOn(new Ds\Lazy($never), $never, $never);
    same(0, $read);
});

contract('reads no further than the answer needs', LAZY, function (string $class) {
    $isThree = on_value(fn (int $n) => $n === 3);
    $cases = [
        [0, fn ($c) => read($c->take(0))],
        [1, fn ($c) => $c->first()],
        [1, fn ($c) => $c->isEmpty()],
        [1, fn ($c) => $c->isNotEmpty()],
        [1, fn ($c) => $c->all($isThree)],
        [3, fn ($c) => $c->any($isThree)],
        [3, fn ($c) => $c->firstWhere($isThree)],
        [3, fn ($c) => is_keyed($class) ? $c->keyOf(3) : $c->indexOf(3)],
        [3, fn ($c) => is_keyed($class) ? $c->hasValue(3) : $c->contains(3, 1)],
        [3, fn ($c) => read($c->take(3))],
        [3, fn ($c) => read($c->takeWhile(on_value(fn (int $n) => $n < 3)))],
        [3, fn ($c) => $c->drop(-2)->first()],
        [3, fn ($c) => $c->partition($isThree)[0]->first()],
        [4, fn ($c) => read($c->chunk(2)->take(2))],
        [4, fn ($c) => read($c->nth(3)->take(2))],
        [5, fn ($c) => read($c->slice(2, 3))],
        [1, fn ($c) => $c->firstOr()],
        [1, fn ($c) => $c->whenEmpty(fn () => null)],
        [2, fn ($c) => read($c->where('id', null)->whereIn('id', [null])->pluck('id')->take(2))],
        [2, fn ($c) => $c->duplicates(fn () => 1)->first()],
        [2, fn ($c) => read($c->scan(fn () => 1)->indexed()->mapValues(abs(...))->mapWithKeys(fn () => [1])->take(2))],
        [4, fn ($c) => read($c->sliding(3)->take(2))],
        [3, fn ($c) => read($c->chunkWhile(fn (int $previous, int $next) => $next < 3)->take(1))],
        [3, fn ($c) => $c->joinOn([3], abs(...), abs(...))->first()],
        [2, fn ($c) => read($c->unique()->flip()->flatten()->merge([1])->flatMap(fn () => [1, 2])->take(4))],
    ];
    foreach ($cases as $number => [$expected, $ask]) {
        $ask(counted($class, $read));
        same([$number, $expected], [$number, $read]);
    }
});

contract('passes one entry at a time through the chain', LAZY, function (string $class) {
    $log = new ArrayObject();
    $note = fn (string $stage) => on_value(fn (int $n) => ($log[] = "$stage$n") ? $n : 0);
    receiver($class, [1, 2])->map($note('map'))->filter($note('filter'))->each($note('each'));
    same(['map1', 'filter1', 'each1', 'map2', 'filter2', 'each2'], $log->getArrayCopy());
});

contract('the halves of partition() and unzip() share one reading', LAZY, function (string $class) {
    [$odd, $even] = (new $class(yielding(entries([1, 2, 3, 4]))))->partition(on_value(fn (int $n) => $n % 2));
    same([[2, 4], [1, 3], [2, 4]], [read($even), read($odd), read($even)]);
    [$left, $right] = (new $class(yielding(entries([[1, 'x'], [2, 'y']]))))->unzip();
    same([['x', 'y'], [1, 2]], [read($right), read($left)]);
});

contract('two readers do not disturb each other', LAZY, function (string $class) {
    $c = receiver($class, [1, 1, 2, 3, 4, 5, 6])->unique()->drop(1)->dropWhile(on_value(fn ($n) => $n < 3))->take(3);
    foreach ([$c, $c->reversed()->sorted(), $c->chunk(2)->flatten(), $c->take(-3), $c->partition(fn () => 1)[0]] as $chain) {
        $seen = [];
        foreach ($chain as $outer) {
            $seen[] = $outer . ':' . $chain->join();
        }
        same(['3:345', '4:345', '5:345'], $seen);

        [$a, $b] = [$chain->getIterator(), $chain->getIterator()];
        $a->rewind();
        $a->next();
        $b->rewind();
        same([4, 3], [$a->current(), $b->current()]);
    }
});

contract('an abandoned reader releases its source', [Ds\Lazy::class, Ds\LazyMap::class], function (string $class) {
    $open = 0;
    $c = (new $class(function () use (&$open) {
        $open++;
        try {
            yield from [1, 2, 3];
        } finally {
            $open--;
        }
    }))->map(fn () => 1)->filter();

    foreach ($c as $value) {
        same(1, $open);
        break;
    }
    same(0, $open);
    $c->first();
    $c->take(1)->toArray();
    $c->zip($c)->any();
    thrown_by(fn () => $c->each(fn () => throw new DomainException()));
    same(0, $open);

    $iterator = $c->getIterator();
    $iterator->rewind();
    same([1, 1], [$iterator->current(), $open]);
    unset($iterator);
    same(0, $open);
});

finish();
?>
--EXPECT--
ok
