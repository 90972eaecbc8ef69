--TEST--
What each step of a field reads, and what it never calls
--FILE--
<?php
require __DIR__ . '/rows.inc';

use function Ds\field;

contract('reads each kind of row, at any depth', array_keys(row_makers()), function (string $kind) {
    $row = row_makers()[$kind];
    same([5, null, null], [field('n')($row(5)), field('n')($row(null)), field('absent.n')($row(5))]);
    same([5, 5, null], [field('n.n')($row($row(5))), field(['n', 'n'])($row($row(5))), field('n.n')($row('text'))]);
    same([1, 2], field('*.n')([$row(1), $row(2)]));
});

contract('reads its last argument', FIELD, function () {
    same(2, field('n')(['n' => 1], ['n' => 2]));
    same([1, 2], array_map(field('n'), [['n' => 1], ['n' => 2]]));
    same(['x' => 1], (new Ds\Map(['x' => ['n' => 1]]))->map(field('n'))->toArray());
});

contract('takes steps as paths do', FIELD, function () {
    same(['b', 'b', 'b'], [field('1')(['a', 'b']), field([1])(['a', 'b']), field('1')(new Ds\Vector(['a', 'b']))]);
    same([null, null, null], [field('01')(['a', 'b']), field('0')('text'), field('2')(new Ds\Vector(['a', 'b']))]);
    same([1, null], [field(['a.b'])(['a.b' => 1]), field('a.b')(['a.b' => 1])]);
    same('text', field('1')(Ds\Map::fromPairs([['1', 'text']])));
    same(['Hearts', 'v'], [field('name')(Suit::Hearts), field('value')(new Ds\Pair('k', 'v'))]);
});

contract('goes through every entry at a star', FIELD, function () {
    $order = ['lines' => [['tags' => ['a', 'b']], ['tags' => new Ds\Set(['c'])]]];
    same([['a', 'b', 'c'], ['a', 'b', 'c']], [field('lines.*.tags.*')($order), field(['lines', '*', 'tags', '*'])($order)]);
    same([[1, 2], [3]], field('*.n')([['n' => [1, 2]], ['n' => [3]]]));
    same([[1, null], [], null], [field('*.n')(['x' => ['n' => 1], 'y' => []]), field('*')([]), field('absent.*')([])]);
    $queue = new Ds\Queue([1, 2]);
    same([[1, 2], 2], [field('*')($queue), count($queue)]);
});

contract('tries an offset, then a property, then a getter', FIELD, function () {
    $row = new class (['a' => 'offset']) extends Ds\Map {
        public $a = 'property';
        public $b = 'property';
        private $c = 'private';
        public int $d;

        public function getA() { return 'getter'; }
        public function getB() { return 'getter'; }
        public function getC() { return 'getter'; }
        public function isC() { return 'is'; }
        public function isD() { return 'is'; }
    };
    same(['offset', 'property', 'getter', 'is'], array_map(fn ($name) => field($name)($row), ['a', 'b', 'c', 'd']));
});

contract('asks __isset() before __get(), and a getter after a null', FIELD, function () {
    Asked::take();
    same([1, ['__isset n', '__get n']], [field('n')(new GuardedMagic(['n' => 1])), Asked::take()]);
    same(['getter', ['__isset spare']], [field('spare')(new GuardedMagic([])), Asked::take()]);
    same(['getter', ['__get spare']], [field('spare')(new Magic([])), Asked::take()]);
    same('magic', field('spare')(new Magic(['spare' => 'magic'])));
});

contract('calls nothing but a public getter that needs no argument', FIELD, function () {
    $row = new class {
        private $secret = 1;
        protected $guarded = 1;
        public static $shared = 1;

        public function getFirstName($optional = 'Ada') { return $optional; }
        public function delete() { throw new LogicException(); }
        public function hasChildren() { throw new LogicException(); }
        public function getById($id) { throw new LogicException(); }
        public static function getInstance() { throw new LogicException(); }
        protected function getHidden() { throw new LogicException(); }
        private function isLocked() { throw new LogicException(); }
        public function __call($name, $arguments) { throw new LogicException(); }

        public function readFromInside(string $name) { return [field($name)($this), Ds\seq([$this])->pluck($name)[0]]; }
    };
    same(['Ada', 'Ada'], [field('firstName')($row), field('FIRSTNAME')($row)]);
    $names = 'first_name getFirstName delete children byId instance hidden locked secret guarded shared absent';
    foreach ([...explode(' ', $names), "\0*\0guarded", "firstName\0"] as $name) {
        same([$name, null, [null, null]], [$name, field($name)($row), $row->readFromInside($name)]);
    }
});

contract('lets an exception from a getter through', FIELD, function () {
    $row = new class {
        public function getN() { throw new DomainException('mine'); }
    };
    throws(DomainException::class, 'mine', fn () => field('n')($row));
    throws(DomainException::class, 'mine', fn () => Ds\seq(array_fill(0, 100, $row))->where('n', 1));
});

contract('is made only by field()', FIELD, function (string $class) {
    same(true, (new ReflectionClass($class))->isFinal());
    throws(Error::class, '*private Ds\Field::__construct*', fn () => new $class());
    throws(Exception::class, "Serialization of 'Ds\\Field' is not allowed", fn () => serialize(field('n')));
});

contract('leaves a string as the name of a function', VOCABULARY, function (string $class) {
    same(5, receiver($class, ['ab', 'abc'])->pipe(fn ($c) => is_keyed($class) ? $c->values() : $c)->sumBy('strlen'));
});

finish();
?>
--EXPECT--
ok
