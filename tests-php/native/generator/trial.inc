<?php

declare(strict_types=1);

/** One case: a chain of verbs on one collection, with one set of captured values. */
final class Trial
{
    private string $class;
    private string $chain;
    /** The source of a list: the first arguments of `make()`, and then the initial value of a fold. */
    private string $captured;
    private bool $fromGenerator;
    private bool $isWorn;
    private bool $warningsThrow;
    private bool $changesReceiver;
    /** @var list<string> */
    private array $roles;
    private Closure $run;
    private Closure $capture;

    /** @param array<string, class-string> $makers by role */
    public function __construct(Dice $dice, private Callbacks $callbacks, private array $makers, bool $isKeyed)
    {
        $inputs = new Inputs($dice);
        $value = fn (string $kind): string => $dice->oneIn(16) ? $inputs->odd($kind) : $inputs->usual($kind);
        $scope = $dice->pick(['Item', 'Item', 'Shadowing', 'Stranger']) . '::class';
        $captured = [...array_map($value, Callbacks::CAPTURED), $scope, $value($callbacks->carried)];
        $this->captured = '[' . implode(', ', $captured) . ']';
        $this->class = $dice->pick($isKeyed ? Verbs::KEYED_CLASSES : Verbs::VALUE_CLASSES);
        $this->chain = (new Verbs($dice))->chain($this->class);
        $this->fromGenerator = $dice->oneIn(5);
        $this->isWorn = $dice->oneIn(4) && !str_starts_with($this->class, 'Ds\Lazy');
        $this->warningsThrow = $dice->oneIn(8);
        $this->changesReceiver = $dice->oneIn(8);

        preg_match_all('/\$(\w+)/', $this->chain, $variables);
        $this->roles = array_values(array_intersect(array_keys($makers), $variables[1]));
        $parameters = implode('', array_map(fn (string $role): string => ", \$$role", $this->roles));
        [$this->run, $this->capture] = eval(
            "return [fn (\$c, \$some, \$someKeys, \$initial, \$meddle$parameters) => $this->chain,"
            . " fn () => $this->captured];"
        );
    }

    /**
     * @param list<array{string, string}> $entries the source of each key and value
     * @return Closure(): array{list<mixed>, list<mixed>} builds the keys and the values anew
     */
    public static function builder(array $entries): Closure
    {
        [$keys, $values] = [implode(', ', array_column($entries, 0)), implode(', ', array_column($entries, 1))];
        return eval("return fn () => [[$keys], [$values]];");
    }

    /** @return array{Outcome, Outcome} */
    public function outcomes(Closure $build): array
    {
        return Outcome::offAndOn(function (World $world) use ($build): mixed {
            [$keys, $values] = $build();
            foreach ($values as $value) {
                if ($value instanceof Item && !$value instanceof Doomed) {
                    $world->watched[] = $value;
                }
            }
            [$some, $someKeys] = [array_slice($values, -66), array_slice($keys, -66)];
            $c = $this->collection($keys, $values);
            $c = $this->isWorn ? self::worn($c) : $c;
            unset($keys, $values, $value);
            $world->receiver = $c instanceof Ds\Collection ? $c : null;
            $world->changesReceiver = $this->changesReceiver;

            $captured = ($this->capture)();
            $initial = array_pop($captured);
            $callbacks = array_map(fn (string $role) => $this->callback($role, $captured, $world), $this->roles);
            $meddle = fn (mixed ...$entry): mixed => noted(end($entry));
            return ($this->run)($c, $some, $someKeys, $initial, $meddle, ...$callbacks);
        }, $this->warningsThrow);
    }

    /** @return list<string> what explain() says of each callback */
    public function explanations(): array
    {
        World::$current = $world = new World();
        $captured = array_slice(($this->capture)(), 0, -1);
        $explanations = array_map(fn ($role) => Ds\explain($this->callback($role, $captured, $world)), $this->roles);
        World::$current = null;
        return $explanations;
    }

    /** @param list<array{string, string}> $entries */
    public function describe(array $entries): string
    {
        $isKeyed = in_array($this->class, Verbs::KEYED_CLASSES);
        $runs = [];
        foreach ($entries as [$key, $value]) {
            $entry = $isKeyed ? "$key => $value" : $value;
            ($runs[count($runs) - 1][0] ?? null) === $entry ? $runs[count($runs) - 1][1]++ : $runs[] = [$entry, 1];
        }
        $options = array_filter([
            'from a generator' => $this->fromGenerator,
            'worn' => $this->isWorn,
            'warnings throw' => $this->warningsThrow,
            'changed meanwhile' => $this->changesReceiver,
        ]);
        return implode("\n", [
            "$this->chain on " . implode(', ', [$this->class, ...array_keys($options)]),
            $this->callbacks->preamble,
            ...array_map(fn (string $role): string => $this->callbacks->sources[$role], $this->roles),
            "[\$n, \$f, \$s, \$list, \$scope, \$initial] = $this->captured",
            count($entries) . ' entries:',
            ...array_map(fn (array $run): string => "  $run[0]" . ($run[1] > 1 ? " ($run[1] times)" : ''), $runs),
        ]);
    }

    /** @param list<mixed> $captured */
    private function callback(string $role, array $captured, World $world): callable
    {
        $maker = new $this->makers[$role]();
        $maker->qty = &$world->shared;
        return $maker->make(...$captured, item: $world->item, shared: $world->shared);
    }

    /**
     * @param list<mixed> $keys
     * @param list<mixed> $values
     */
    private function collection(array $keys, array $values): iterable
    {
        $isKeyed = in_array($this->class, Verbs::KEYED_CLASSES);
        $isLazy = str_starts_with($this->class, 'Ds\Lazy');
        if ($this->fromGenerator || $isKeyed) {
            $source = self::generate($keys, $values, disturbs: $isLazy && $this->fromGenerator);
            return new $this->class($isLazy && !$this->fromGenerator ? new Ds\Map($source) : $source);
        }
        return new $this->class($values);
    }

    /** Leaves a ring that wraps, a table with holes, or a version that shares its storage with another. */
    private static function worn(iterable $c): iterable
    {
        for ($at = 1; $at < 30 && $at < count($c); $at += 9) {
            $old = $c;
            match (true) {
                $c instanceof Ds\Sequence => $c->unshift($c->pop()),
                $c instanceof Ds\Set, $c instanceof Ds\SortedSet => $c->remove($c->get($at)),
                $c instanceof Ds\Map, $c instanceof Ds\SortedMap => $c->remove($c->skip($at)->key),
                $c instanceof Ds\ImmutableVector => $c = $old->withAt($at, $old->first()),
                $c instanceof Ds\ImmutableSet => $c = $old->without($old->get($at)),
                $c instanceof Ds\ImmutableMap => $c = $old->without($old->skip($at)->key),
            };
        }
        return $c;
    }

    /**
     * @param list<mixed> $keys
     * @param list<mixed> $values
     */
    private static function generate(array $keys, array $values, bool $disturbs): Generator
    {
        foreach ($keys as $position => $key) {
            if ($disturbs && $position % 5 === 0) {
                World::disturb('yield');
            }
            yield $key => $values[$position];
        }
    }
}
