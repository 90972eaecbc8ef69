<?php

declare(strict_types=1);

/** Chooses the arguments of a call: mostly valid ones, and now and then some that must be refused. */
final class Arguments
{
    public function __construct(private readonly Dice $dice, private readonly Ds\Collection $receiver)
    {
    }

    /** @return list<mixed> */
    public function for(string $call): array
    {
        $dice = $this->dice;
        $isMap = $this->receiver instanceof Ds\Map;
        return match ($call) {
            'allocate' => [$dice->between(0, 150)],
            'push' => $this->receiver instanceof Ds\PriorityQueue
                ? [$dice->value(), $this->priority()]
                : $this->values(),
            'add', 'unshift' => $this->values(),
            'insert' => [$this->index(), ...$this->values()],
            'contains' => $dice->several($this->likelyValue(...)),
            'find', 'hasValue' => [$this->likelyValue()],
            'get', 'remove' => match (true) {
                $isMap => $dice->oneIn(2) ? [$this->offset()] : [$this->offset(), $dice->value()],
                $call === 'remove' && $this->receiver instanceof Ds\Set => $dice->several($this->likelyValue(...)),
                default => [$this->index()],
            },
            'put' => [$dice->key(), $dice->value()],
            'set', 'offsetSet', '$c[k] = v' => [$this->offset(), $dice->value()],
            'hasKey', 'offsetGet', 'offsetExists', 'offsetUnset', '$c[k]', 'isset($c[k])', 'empty($c[k])',
            'unset($c[k])', '$c[k] += 1', '$c[k]++' => [$this->offset()],
            '$c[] = v' => [$dice->value()],
            'skip' => [$this->index()],
            'rotate' => [$dice->between(-50, 50)],
            'slice' => $dice->oneIn(3) ? [$this->span()] : [$this->span(), $this->span()],
            'join' => $dice->oneIn(2) ? [] : [$dice->pick([',', '', ' - '])],
            'merge', 'putAll', '__construct' => $this->receiver instanceof Ds\PriorityQueue ? [] : [$this->iterable()],
            'diff', 'intersect', 'union', 'xor' => [$this->sibling()],
            'sort', 'sorted' => $this->comparator($dice->valueKind),
            'ksort', 'ksorted' => $this->comparator($dice->keyKind),
            'filter' => $dice->oneIn(4) ? [] : [$this->predicate()],
            'map', 'apply' => [fn (mixed ...$entry): mixed => self::digest($entry) % 3 ? end($entry) : $dice->value()],
            'reduce' => [fn (mixed ...$arguments): int => self::digest($arguments), ...($dice->oneIn(2) ? [] : [7])],
            default => [],
        };
    }

    private static function digest(mixed $value): int
    {
        return crc32(describe($value));
    }

    /** @return list<mixed> */
    private function values(): array
    {
        return $this->dice->several($this->dice->value(...));
    }

    /** Strings are literals, since ext-ds 1.4 frees any other too early. */
    private function priority(): int|float|string
    {
        return match ($this->dice->keyKind) {
            'words' => $this->dice->pick(['high', 'low', 'middle', 'urgent']),
            'numbers', 'anything' => $this->dice->pick([0, 1, 1.0, '1', 1.5, '2', 10]),
            default => $this->dice->key(),
        };
    }

    private function index(): int
    {
        $count = count($this->receiver);
        return $this->dice->oneIn(3) ? $this->dice->pick([0, $count - 1]) : $this->dice->between(-1, $count + 1);
    }

    private function span(): int
    {
        return $this->dice->between(-count($this->receiver) - 2, count($this->receiver) + 2);
    }

    private function offset(): mixed
    {
        return $this->receiver instanceof Ds\Map
            ? $this->likely($this->receiver->keys()->toArray(), $this->dice->key())
            : $this->index();
    }

    private function likelyValue(): mixed
    {
        $values = $this->receiver instanceof Ds\Map ? $this->receiver->values() : $this->receiver;
        return $this->likely($values->toArray(), $this->dice->value());
    }

    /** @param list<mixed> $present */
    private function likely(array $present, mixed $other): mixed
    {
        if ($present === [] || $this->dice->oneIn(4)) {
            return $other;
        }
        return $this->dice->pick([$present[0], end($present), $this->dice->pick($present)]);
    }

    /** Another Map or Set, which shares some keys with the receiver. */
    private function sibling(): Ds\Map|Ds\Set
    {
        if ($this->receiver instanceof Ds\Set) {
            return new Ds\Set($this->dice->several($this->likelyValue(...)));
        }
        $map = new Ds\Map();
        foreach ($this->dice->several($this->offset(...)) as $key) {
            $map->put($key, $this->dice->value());
        }
        return $map;
    }

    private function iterable(): mixed
    {
        if ($this->dice->oneIn(20)) {
            return $this->dice->pick([5, 'text', new stdClass()]);
        }
        if ($this->receiver instanceof Ds\Map) {
            // A list's keys are small ints, which must not mix with words: see Dice::ORDERED_KINDS.
            $takesList = $this->dice->keyKind !== 'words' && $this->dice->oneIn(2);
            return $takesList ? $this->values() : $this->sibling();
        }
        $values = $this->values();
        return $this->dice->pick([$values, $values, new ArrayIterator($values), new Ds\Vector($values)]);
    }

    /** @return list<Closure> none for the default order, or a comparator with many ties, to show stability */
    private function comparator(string $kind): array
    {
        if (in_array($kind, Dice::ORDERED_KINDS, true) && $this->dice->oneIn(2)) {
            return [];
        }
        return [fn (mixed $a, mixed $b): int => self::digest($a) % 5 <=> self::digest($b) % 5];
    }

    private function predicate(): Closure
    {
        $share = $this->dice->between(0, 10);
        return fn (mixed ...$entry): bool => self::digest($entry) % 10 < $share;
    }
}
