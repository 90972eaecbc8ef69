--TEST--
Set::by() tells members apart by what a callback gives
--FILE--
<?php
require __DIR__ . '/../verbs/receivers.inc';

const SET = [Ds\Set::class];

function words(string ...$words): Ds\Set {
    return Ds\Set::by(strtolower(...), $words);
}

contract('keeps the first of equal members', SET, function () {
    $set = words('Fig', 'FIG', 'pear');
    $set->add('PEAR', 'Plum');
    $set[] = 'plum';
    same([false, true, false, 1], [$set->addIfAbsent('fIg'), $set->contains('fig'), $set->contains('x'), $set->indexOf('Pear')]);
    $set->remove('PEAR');
    holds(['Fig', 'Plum'], $set);
    $set->sort(fn ($a, $b) => $b <=> $a);
    $set->add('FIG');
    holds(['Plum', 'Fig'], $set);
    $set->clear();
    $set->addAll(['a', 'A']);
    holds(['a'], $set);
});

contract('compares results as keys', SET, function () {
    holds([1, 2], Ds\Set::by(fn (int $n) => new Id($n % 2), [1, 2, 3]));
    holds([[1], ['1']], Ds\Set::by(Ds\field('0'), [[1], ['1'], [1, 2]]));
});

contract('passes its identity on to selections', SET, function () {
    $set = words('Fig', 'pear');
    $results = [
        clone $set, $set->copy(), $set->mutable(), $set->filter(), $set->slice(0), $set->sorted(), $set->reversed(),
        $set->merge(['FIG']), $set->take(1), $set->unique(), $set->shuffled(), $set->top(2), $set->where('n', null),
        $set->chunk(1)->first(), $set->sliding(2)->first(), $set->groupBy(strlen(...))[3], $set->partition(is_string(...))[0],
    ];
    foreach ($results as $number => $result) {
        same([$number, true, false], [$number, $result->contains('fig'), $result->addIfAbsent('FIG')]);
    }
    holds(['x', 'X'], $set->map(fn (string $word) => $word === 'Fig' ? 'x' : 'X'));
    same([true, false], [$set->immutable()->contains('Fig'), $set->immutable()->contains('fig')]);
});

contract("uses the receiver's identity in set algebra", SET, function () {
    [$set, $plain] = [words('Fig', 'pear'), new Ds\Set(['FIG', 'plum', 'PLUM'])];
    holds(['Fig', 'pear', 'plum'], $set->union($plain));
    holds(['Fig'], $set->intersect($plain));
    holds(['pear'], $set->diff($plain));
    holds(['pear', 'plum'], $set->xor($plain));
    holds([], $plain->intersect($set));
    holds(['FIG', 'plum', 'PLUM'], $plain->diff($set));
    holds(['FIG', 'plum', 'PLUM', 'Fig', 'pear'], $plain->xor($set));
});

contract('is unchanged when the identity throws', SET, function () {
    $set = Ds\Set::by(fn (int $n) => $n ?: throw new DomainException('zero'), [1]);
    throws(DomainException::class, 'zero', fn () => $set->add(0));
    holds([1], $set);
});

contract('lets the destructor of an identity change the set', SET, function () {
    $pending = [];
    $set = Ds\Set::by(function (int $n) use (&$pending) {
        return new class ($n, array_pop($pending)) implements Ds\Hashable {
            public function __construct(private int $n, private ?Closure $last) {}
            public function hash(): int { return $this->n; }
            public function equals($other): bool { return $other->n === $this->n; }
            public function __destruct() { $this->last?->__invoke(); }
        };
    }, [1, 2, 3, 4]);
    $pending[] = fn () => $set->remove(1);
    $set->remove(1);
    holds([2, 3, 4], $set);
});

contract('is of the called class, under its rules', SET, function () {
    $class = new #[Ds\Of('string')] class extends Ds\Set {};
    same($class::class, $class::by(strlen(...))::class);
    throws(TypeError::class, '*accepts only string values, int given', fn () => $class::by(fn () => 1, [1]));
});

contract('refuses serialize()', SET, function () {
    throws(Exception::class, 'Serialization of *', fn () => serialize(words('Fig')));
});

finish();
?>
--EXPECT--
ok
