<?php

/** Builds an instance of any class of the extension, and changes it without knowing which it is. */

declare(strict_types=1);

require_once __DIR__ . '/probe.inc';

/** What a subject holds, and which PHP code it carries. */
enum Filling
{
    /** Stored unboxed. */
    case Numbers;
    case Objects;
    /** Arrays, which paths can walk and conversions warn about. */
    case Rows;
    /** Pairs that hold further collections. */
    case Pairs;
    /** Objects, under a comparator or an identity, and an insert hook. */
    case Hooked;
    /** Objects, in a subclass that overrides all that the extension looks for. */
    case Overridden;

    public function value(int $number): mixed
    {
        return match ($this) {
            self::Numbers => $number,
            self::Rows => ['id' => $number, 'item' => new Probe($number)],
            self::Pairs => new Ds\Pair($number, new Ds\Vector([new Probe($number)])),
            default => new Probe($number),
        };
    }

    public function key(int $number, string $class): mixed
    {
        return match (true) {
            $this === self::Numbers => $number,
            $this === self::Rows, is_a($class, 'Ds\Record', true), $class === 'Ds\Arr' => "key$number",
            default => new Probe($number),
        };
    }

    /**
     * @param list<int> $numbers
     * @return Generator<mixed, mixed>
     */
    public function entries(array $numbers, string $class): Generator
    {
        try {
            foreach ($numbers as $number) {
                Hooks::reach('generator');
                // `yield` frees the last value, then the last key. If that key's destructor suspended a Fiber, as
                // it may from PHP 8.4 on, PHP's collector would read the freed value. So the key outlives it.
                $lastKey = $key ?? null;
                $key = $this->key($number, $class);
                yield $key => $this->value($number);
            }
        } finally {
            Hooks::reach('generator');
        }
    }
}

/** Out of order, and exactly as many as a new collection has room for. */
const INITIAL_NUMBERS = [5, 2, 7, 1, 8, 3, 6, 4];

/** @return list<class-string> every class that has methods to call */
function subject_classes(): array
{
    $classes = array_filter(
        (new ReflectionExtension('ds'))->getClasses(),
        fn (ReflectionClass $class): bool => !$class->isInterface() && !$class->isTrait() && !$class->isAbstract(),
    );
    return [...array_column($classes, 'name'), EnumerableUser::class];
}

/** Stands in for the traits. */
final class EnumerableUser implements IteratorAggregate
{
    use Ds\Enumerable;
    use Ds\Macros;

    public function __construct(private Closure $source)
    {
    }

    public function getIterator(): Generator
    {
        Hooks::reach('override');
        return ($this->source)();
    }
}

EnumerableUser::macro('getKey3', fn () => Hooks::reach('callback'));

/** A subclass whose overrides tell the listener and then act as the parent does. */
function overriding(string $class): string
{
    $name = 'Overriding' . strtr($class, ['\\' => '']);
    $parent = new ReflectionClass($class);
    if ($parent->isFinal()) {
        return $class;
    }
    if (!class_exists($name, false)) {
        $methods = '';
        $overridable = ['offsetGet', 'offsetSet', 'offsetExists', 'offsetUnset', 'count', 'getIterator'];
        foreach (array_filter([...$overridable, 'jsonSerialize', 'accepts'], $parent->hasMethod(...)) as $method) {
            $type = $parent->getMethod($method)->getReturnType();
            $declared = $type === null ? '' : ": $type";
            $return = "$type" === 'void' ? '' : 'return';
            $methods .= "#[ReturnTypeWillChange] function $method(...\$arguments)$declared {
                Hooks::reach('override');
                $return parent::$method(...\$arguments);
            }";
        }
        eval("class $name extends $class { $methods
            function keyFor(mixed \$value): mixed {
                Hooks::reach('override');
                return Filling::Overridden->key(number_of(\$value), parent::class);
            }
            function __clone() { Hooks::reach('override'); }
        }");
    }
    return $name;
}

/**
 * For Arr, which works on plain data, the subject is an array.
 *
 * @param list<int> $numbers
 */
function new_subject(string $class, Filling $filling, array $numbers = INITIAL_NUMBERS): object|array
{
    $source = fn (): Generator => $filling->entries($numbers, $class);
    $built = $filling === Filling::Overridden ? overriding($class) : $class;
    $subject = match (true) {
        $class === 'Ds\Arr' => iterator_to_array($source()),
        $class === 'Ds\Of' => new $class('int'),
        $class === 'Ds\Field' => Ds\field($filling === Filling::Pairs ? 'value.*.id' : 'item.id'),
        $class === 'Ds\Pair' => new $built($filling->key($numbers[0], $class), $filling->value($numbers[1])),
        $class === 'Ds\Page' => new_subject('Ds\Vector', $filling, $numbers)->page(2, 3),
        $class === 'Ds\Lazy', $class === 'Ds\LazyMap', $class === EnumerableUser::class => new $built($source),
        $class === 'Ds\Cursor', str_starts_with($class, 'Ds\Immutable') => new $built($source()),
        is_a($class, Iterator::class, true) => new_iterator($filling, $numbers),
        default => null,
    };
    if ($subject === null) {
        $parameters = array_column((new ReflectionClass($class))->getConstructor()?->getParameters() ?? [], 'name');
        $compares = $filling === Filling::Hooked && in_array('comparator', $parameters, true);
        $subject = match (true) {
            $compares => new $built(comparator: compare_numbers(...)),
            $filling === Filling::Hooked && $class === 'Ds\Set' => $built::by(identify(...)),
            $class === 'Ds\LruCache' => new $built(
                count(INITIAL_NUMBERS),
                $filling === Filling::Hooked ? identify(...) : null,
            ),
            default => new $built(),
        };
        grow($subject, $filling, $numbers);
    }
    if ($filling === Filling::Hooked && can($subject, 'onInsert')) {
        $subject->onInsert(fn () => Hooks::reach('insert hook'));
    }
    return $subject;
}

/**
 * One iterator class serves all collections, so each filling takes another way of walking.
 *
 * @param list<int> $numbers
 */
function new_iterator(Filling $filling, array $numbers): Iterator
{
    $class = match ($filling) {
        Filling::Numbers => 'Ds\Vector',
        Filling::Objects => 'Ds\Queue',
        Filling::Rows => 'Ds\Map',
        Filling::Pairs => 'Ds\MultiMap',
        Filling::Hooked => 'Ds\Lazy',
        Filling::Overridden => 'Ds\PriorityQueue',
    };
    return new_subject($class, $filling, $numbers)->getIterator();
}

function identify(mixed $value): mixed
{
    Hooks::reach('callback');
    return $value instanceof Probe ? new Probe($value->number) : $value;
}

function can(mixed $subject, string $method): bool
{
    return is_object($subject) && method_exists($subject, $method);
}

/**
 * Adds entries. Like `shrink`, it does the nearest thing to a subject that has no such method.
 *
 * @param list<int> $numbers
 */
function grow(mixed &$subject, Filling $filling, array $numbers): void
{
    foreach ($numbers as $number) {
        $value = $filling->value($number);
        match (true) {
            is_array($subject) => $subject["key$number"] = $value,
            $subject instanceof Ds\PriorityQueue => $subject->push($value, $filling->value($number)),
            $subject instanceof Ds\Tree => $subject->add(new ($subject::class)($value)),
            $subject instanceof Ds\Pair => $subject->value = $value,
            $subject instanceof Ds\BitSet => $subject->add(abs($number)),
            $subject instanceof Iterator => $subject->rewind(),
            can($subject, 'put') => $subject->put($filling->key($number, $subject::class), $value),
            can($subject, 'add') => $subject->add($value),
            can($subject, 'push') => $subject->push($value),
            default => null,
        };
    }
}

/** Removes entries one at a time, until `$size` are left. */
function shrink(mixed &$subject, int $size): void
{
    for ($left = is_countable($subject) ? count($subject) : count(INITIAL_NUMBERS); $left > $size; $left--) {
        match (true) {
            is_array($subject) => array_shift($subject),
            $subject instanceof Ds\Tree => $subject->children()[0]->detach(),
            $subject instanceof Ds\Pair => $subject->value = null,
            $subject instanceof Iterator => $subject->next(),
            $subject instanceof Ds\LruCache => $subject->remove($subject->getIterator()->key()),
            can($subject, 'shift') => $subject->shift(),
            can($subject, 'pop') => $subject->pop(),
            can($subject, 'put') => $subject->remove($subject->keys()->first()),
            can($subject, 'add') => $subject->remove($subject->first()),
            default => null,
        };
    }
}

function clear(mixed &$subject): void
{
    can($subject, 'clear') ? $subject->clear() : shrink($subject, 0);
}

function sort_descending(mixed &$subject): void
{
    $descending = fn (mixed $a, mixed $b): int => number_of($b) <=> number_of($a);
    match (true) {
        is_array($subject) => uasort($subject, $descending),
        can($subject, 'sort') => $subject->sort($descending),
        default => null,
    };
}

/** A copy that shares the subject's storage, or null if it cannot be cloned. */
function copy_of(mixed $subject): mixed
{
    return is_object($subject) ? ((new ReflectionObject($subject))->isCloneable() ? clone $subject : null) : $subject;
}
