<?php

/**
 * What a random program can do to each family of collections, and to its model.
 *
 * Other steps may run in the middle of one, so the order inside each matters. A change calls the
 * collection first, since hashing, comparing and hooks come before it takes effect. A read takes
 * its expectation first, since it works on the contents as they were at its start. Steps named
 * `... releasing` change the model first: only destructors interrupt them, and those run last.
 */

declare(strict_types=1);

require_once __DIR__ . '/models.inc';

/** @return array<string, Closure(Modelled): void> */
function steps_for(string $family): array
{
    $steps = match ($family) {
        'sequence' => sequence_steps() + reading_steps(),
        'set' => set_steps() + reading_steps(),
        'map' => map_steps() + reading_steps(),
        'line', 'heap', 'priority queue' => queue_steps(),
        'priority map' => priority_map_steps(),
        'multimap' => multimap_steps(),
        'tree' => tree_steps(),
    };
    return $family === 'tree' ? $steps : $steps + collection_steps();
}

function expect(mixed $expected, mixed $actual): void
{
    Problems::unlessSame($expected, $actual, 'result');
}

/** The number of what `$take` returns, or null if there was nothing to take. */
function number_or_null(Closure $take): ?int
{
    try {
        return number_for($take());
    } catch (UnderflowException | OutOfRangeException | OutOfBoundsException) {
        return null;
    }
}

/** A callback for value and keyed collections alike, which gives `$body` the number of the value. */
function on_number(Closure $body): Closure
{
    return function (mixed ...$entry) use ($body): mixed {
        Hooks::reach('callback');
        return $body(number_for(end($entry)));
    };
}

function is_odd(int $number): bool
{
    return $number % 2 === 1;
}

/** Another number of the same type. */
function neighbour(int $number): int
{
    return $number ^ 1;
}

/** @param list<int> $numbers */
function generate(array $numbers): Generator
{
    foreach ($numbers as $number) {
        Hooks::reach('generator');
        yield value_for($number);
    }
}

/** @return array<string, Closure(Modelled): void> */
function collection_steps(): array
{
    return [
        'clear, releasing' => function (Modelled $c): void {
            if (mt_rand(0, 4) === 0) {
                $c->model = [];
                $c->real->clear();
            }
        },
        'allocate' => fn (Modelled $c) => method_exists($c->real, 'allocate') && $c->real->allocate(mt_rand(0, 100)),
        'foreach' => function (Modelled $c): void {
            $expected = $c->expected();
            $seen = [];
            // These classes see changes as they go, so they walk a copy.
            $isLive = in_array($c->family, ['sequence', 'line', 'priority queue'], true);
            foreach ($isLive ? clone $c->real : $c->real as $key => $value) {
                Hooks::reach('callback');
                $seen[$c->isKeyed ? number_for($key) : $key] = numbers_in([$value])[0];
            }
            expect($expected, $seen);
        },
    ];
}

/** @return array<string, Closure(Modelled): void> */
function sequence_steps(): array
{
    return [
        '$c[] =' => function (Modelled $c): void {
            $c->real[] = value_for($number = $c->number());
            $c->model[] = $number;
        },
        'push' => function (Modelled $c): void {
            $c->real->push(...values_for($numbers = $c->numbers()));
            array_push($c->model, ...$numbers);
        },
        'pushAll' => function (Modelled $c): void {
            $c->real->pushAll(generate($numbers = $c->numbers()));
            array_push($c->model, ...$numbers);
        },
        'unshift' => function (Modelled $c): void {
            $c->real->unshift(...values_for($numbers = $c->numbers()));
            array_unshift($c->model, ...$numbers);
        },
        'insert, releasing' => function (Modelled $c): void {
            array_splice($c->model, $index = $c->index(), 0, $numbers = $c->numbers());
            $c->real->insert($index, ...values_for($numbers));
        },
        'splice, releasing' => function (Modelled $c): void {
            $removed = array_splice($c->model, $index = $c->index(), $length = mt_rand(0, 9), $numbers = $c->numbers());
            expect($removed, numbers_in($c->real->splice($index, $length, values_for($numbers))));
        },
        'truncate, releasing' => function (Modelled $c): void {
            array_splice($c->model, $count = mt_rand(0, 40));
            $c->real->truncate($count);
        },
        '$c[$i] =, releasing' => function (Modelled $c): void {
            if (isset($c->model[$index = $c->index()])) {
                $c->real[$index] = value_for($c->model[$index] = $c->number());
            }
        },
        'reference, releasing' => fn (Modelled $c) => write_through_reference($c, $index = $c->index(), $index),
        'nested write, releasing' => fn (Modelled $c) => write_inside($c, $i = $c->index(), $i),
        'unset, releasing' => function (Modelled $c): void {
            array_splice($c->model, $index = $c->index(), 1);
            unset($c->real[$index]);
        },
        'pop, releasing' => fn (Modelled $c) => expect(array_pop($c->model), number_or_null($c->real->pop(...))),
        'shift, releasing' => fn (Modelled $c) => expect(array_shift($c->model), number_or_null($c->real->shift(...))),
        'get' => read_position(...),
        'rotate' => function (Modelled $c): void {
            $c->real->rotate($count = $c->index());
            array_push($c->model, ...array_splice($c->model, 0, $count));
        },
        ...ordering_steps(),
    ];
}

function read_position(Modelled $c): void
{
    $index = $c->index();
    expect($c->expected()[$index] ?? null, number_or_null(fn () => $c->real[$index]));
}

/** Changes a number or an array where it lies, which no copy may notice. */
function write_inside(Modelled $c, int $index, mixed $offset): void
{
    $old = isset($c->model[$index]) && !$c->isHooked ? value_for($c->model[$index]) : null;
    if (is_array($old)) {
        [$c->real[$offset][0], $c->real[$offset][1]] = value_for($c->model[$index] = neighbour($old[0]));
    } elseif (is_int($old) || is_float($old)) {
        is_odd($c->model[$index]) ? $c->real[$offset]-- : $c->real[$offset]++;
        $c->model[$index] = neighbour($c->model[$index]);
    }
}

/** The reference goes before anything can copy it, since copies would share it. */
function write_through_reference(Modelled $c, int $index, mixed $offset): void
{
    if (isset($c->model[$index]) && !$c->isHooked) {
        $reference = &$c->real[$offset];
        [$old, $reference] = [$reference, value_for($c->model[$index] = $c->number())];
        unset($reference, $old);
    }
}

/** @return array<string, Closure(Modelled): void> */
function ordering_steps(): array
{
    return [
        'sort' => function (Modelled $c): void {
            if (!$c->isSorted) {
                // What happens during a sort is overwritten, as with usort().
                $sorted = $c->model;
                $c->isKeyed ? asort($sorted) : sort($sorted);
                $c->real->sort(compare_numbers(...));
                $c->model = $sorted;
            }
        },
        'reverse' => function (Modelled $c): void {
            if (!$c->isSorted) {
                $c->real->reverse();
                $c->model = array_reverse($c->model, $c->isKeyed);
            }
        },
    ];
}

/** @return array<string, Closure(Modelled): void> */
function set_steps(): array
{
    $add = function (Modelled $c): void {
        $isNew = $c->real->addIfAbsent(value_for($number = $c->number()));
        expect(!in_array($number, $c->model, true), $isNew);
        $c->model = $isNew ? [...$c->model, $number] : $c->model;
    };
    return [
        'addIfAbsent' => $add,
        'addIfAbsent again' => $add,
        'add, releasing' => function (Modelled $c): void {
            $values = values_for($numbers = $c->numbers());
            $c->model = array_values(array_unique([...$c->model, ...$numbers]));
            $c->real->add(...$values);
        },
        'remove' => function (Modelled $c): void {
            $c->real->remove(value_for($number = $c->number()));
            $c->model = array_values(array_diff($c->model, [$number]));
        },
        'contains' => function (Modelled $c): void {
            $found = $c->real->contains(value_for($number = $c->number()));
            expect(in_array($number, $c->model, true), $found);
        },
        'get' => read_position(...),
        'diff' => function (Modelled $c): void {
            $expected = array_values(array_diff($c->expected(), $numbers = $c->numbers()));
            expect($expected, numbers_in((clone $c->real)->diff(new Ds\Set(generate($numbers)))));
        },
        ...ordering_steps(),
    ];
}

/** @return array<string, Closure(Modelled): void> */
function map_steps(): array
{
    $put = function (Modelled $c): void {
        $c->real[value_for($key = $c->key())] = value_for($number = $c->number());
        $c->model[$key] = $number;
    };
    return [
        '$c[$k] =' => $put,
        '$c[$k] = again' => $put,
        'put, releasing' => function (Modelled $c): void {
            $c->model[$key = $c->key()] = $number = $c->number();
            $c->real->put(value_for($key), value_for($number));
        },
        'setPath' => function (Modelled $c): void {
            $c->real->setPath([value_for($key = $c->key())], value_for($number = $c->number()));
            $c->model[$key] = $number;
        },
        'prepend' => function (Modelled $c): void {
            if (!$c->isSorted) {
                $c->real->prepend(value_for($key = $c->key()), value_for($number = $c->number()));
                $c->model = [$key => $number] + $c->model;
            }
        },
        'reference, releasing' => fn (Modelled $c) => write_through_reference($c, $key = $c->key(), value_for($key)),
        'nested write, releasing' => fn (Modelled $c) => write_inside($c, $key = $c->key(), value_for($key)),
        'remove' => function (Modelled $c): void {
            $key = $c->key();
            $removed = number_or_null(fn () => $c->real->remove(value_for($key)));
            expect($c->model[$key] ?? null, $removed);
            unset($c->model[$key]);
        },
        'unset, releasing' => function (Modelled $c): void {
            unset($c->model[$key = $c->key()]);
            unset($c->real[value_for($key)]);
        },
        'get' => function (Modelled $c): void {
            $key = $c->key();
            $found = number_or_null(fn () => $c->real[value_for($key)]);
            expect($c->model[$key] ?? null, $found);
        },
        'skip' => function (Modelled $c): void {
            $expected = array_keys($c->expected())[$position = $c->index()] ?? null;
            expect($expected, number_or_null(fn () => $c->real->skip($position)->key));
        },
        ...ordering_steps(),
    ];
}

/**
 * Each verb runs on the collection, on its immutable twin or through a lazy pipeline.
 *
 * @return array<string, Closure(Modelled): void>
 */
function reading_steps(): array
{
    $unwanted = range(0, TYPES * NUMBERS_PER_TYPE - 1, 7);
    $verbs = [
        'filter' => [fn ($c) => $c->filter(on_number(is_odd(...))), fn (array $m) => array_filter($m, is_odd(...))],
        'partition' => [
            fn ($c) => $c->partition(on_number(is_odd(...)))[1],
            fn (array $m) => array_filter($m, fn (int $number) => !is_odd($number)),
        ],
        'take' => [fn ($c) => $c->take(-5), fn (array $m) => array_slice($m, -5, preserve_keys: true)],
        'unique' => [fn ($c) => $c->unique(), fn (array $m) => array_unique($m)],
        'except' => [fn ($c) => $c->except(generate($unwanted)), fn (array $m) => array_diff($m, $unwanted)],
        'sortedBy' => [
            fn ($c) => $c->sortedBy(on_number(priority_of(...))),
            fn (array $m) => uasort($m, compare_priorities(...)) ? $m : [],
        ],
        'chain' => [
            fn ($c) => $c->lazy()->map(on_number(fn (int $n) => value_for(neighbour($n))))->drop(1)->reversed(),
            fn (array $m) => array_reverse(array_slice(array_map(neighbour(...), $m), 1, null, true), true),
        ],
    ];
    $steps = [];
    foreach ($verbs as $name => [$verb, $definition]) {
        $steps[$name] = function (Modelled $c) use ($verb, $definition): void {
            $expected = $definition($c->expected());
            $receiver = [$c->real, $c->real, $c->real->immutable(), $c->real->lazy()][mt_rand(0, 3)];
            expect($c->isKeyed ? $expected : array_values($expected), numbers_in($verb($receiver), $c->isKeyed));
        };
    }
    return $steps + [
        'page' => function (Modelled $c): void {
            $expected = array_slice($c->expected(), 4, 4, $c->isKeyed);
            expect($expected, numbers_in($c->real->page(1, 4)->next()->items ?? [], $c->isKeyed));
        },
        'serialize' => function (Modelled $c): void {
            if (!$c->hasComparator && !$c->isHooked) {
                expect($c->model, numbers_in(unserialize(serialize($c->real)), $c->isKeyed));
            }
        },
    ];
}

/** @return array<string, Closure(Modelled): void> */
function queue_steps(): array
{
    $push = function (Modelled $c): void {
        $value = value_for($number = $c->number());
        $c->family === 'priority queue' ? $c->real->push($value, priority_of($number)) : $c->real->push($value);
        $c->model[] = $number;
    };
    return [
        'push' => $push,
        'push again' => $push,
        'pop' => function (Modelled $c): void {
            $popped = number_or_null($c->real->pop(...));
            expect($c->expected()[0] ?? null, $popped);
            $position = $c->class === 'Ds\Stack' ? -1 : (int) array_search($popped, $c->model, true);
            array_splice($c->model, $position, 1);
        },
        'peek' => fn (Modelled $c) => expect($c->expected()[0] ?? null, number_or_null($c->real->peek(...))),
    ];
}

/** @return array<string, Closure(Modelled): void> */
function priority_map_steps(): array
{
    $put = function (Modelled $c): void {
        // An entry whose priority changes keeps its turn among ties.
        $c->real->put(value_for($key = $c->key()), value_for($priority = $c->number()));
        $c->model[$key] = $priority;
    };
    return [
        'put' => $put,
        'put again' => $put,
        'pop' => function (Modelled $c): void {
            $key = number_or_null(fn () => $c->real->pop()->key);
            expect(array_key_first($c->expected()), $key);
            unset($c->model[$key ?? -1]);
        },
        ...array_intersect_key(map_steps(), ['remove' => true]),
    ];
}

/** @return array<string, Closure(Modelled): void> */
function multimap_steps(): array
{
    return [
        'put' => function (Modelled $c): void {
            $c->real->put(value_for($key = $c->key()), value_for($number = $c->number()));
            $c->model[$key][] = $number;
        },
        'get' => function (Modelled $c): void {
            $values = $c->real->get(value_for($key = $c->key()));
            expect($c->model[$key] ?? [], numbers_in($values));
        },
        'remove' => function (Modelled $c): void {
            $values = $c->real->remove(value_for($key = $c->key()));
            expect($c->model[$key] ?? [], numbers_in($values));
            unset($c->model[$key]);
        },
    ];
}

/** @return array<string, Closure(Modelled): void> */
function tree_steps(): array
{
    return [
        'add' => fn (Modelled $c) => $c->real->add(new Ds\Tree(value_for($c->model[] = $c->number()))),
        'move to the end' => function (Modelled $c): void {
            if (isset($c->model[$index = $c->index()])) {
                array_push($c->model, ...array_splice($c->model, $index, 1));
                $c->real->add($c->real->children()[$index]);
            }
        },
        'detach, releasing' => function (Modelled $c): void {
            if (array_splice($c->model, $index = $c->index(), 1) !== []) {
                $c->real->children()[$index]->detach();
            }
        },
        'depthFirst' => function (Modelled $c): void {
            expect($c->model, numbers_in($c->real->depthFirst()->drop(1)->column('value')));
        },
    ];
}
