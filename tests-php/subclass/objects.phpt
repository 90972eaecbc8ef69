--TEST--
A subclass's constructor, properties, __clone() and __destruct() behave as on any object
--FILE--
<?php
require __DIR__ . '/classes.inc';

const EXTENSIBLE = [...WITH_RULES, Ds\MultiMap::class, Ds\BitSet::class, Ds\Tree::class];
const PROPERTIES = '
    public int $open = 0;
    protected array $guarded = [];
    private ?object $hidden = null;
    public readonly string $fixed;
    public int $unset;
    public function assign(): static { [$this->open, $this->guarded, $this->hidden, $this->fixed] = [1, [2], $this, "f"]; return $this; }
    public function report(): array { return [$this->open, $this->guarded, $this->hidden, $this->fixed, isset($this->unset)]; }
';

contract("the parent's constructor need not run", WITH_RULES, function (string $class) {
    $class = subclass($class, 'public function __construct(public string $name) {}', '#[Ds\Of("int")]');
    $c = new $class('mine');
    same([0, []], [count($c), $c->toArray()]);
    $c = insert(insert($c, 2), 1);
    same(['mine', [1, 2]], [$c->name, members($c)]);
    throws(TypeError::class, '* only int values, string given', fn () => insert($c, 'x'));
});

contract('properties keep their types and visibility', EXTENSIBLE, function (string $builtIn) {
    $class = subclass($builtIn, PROPERTIES);
    $c = (new $class())->assign();
    $c->open++;
    $reference = &$c->open;
    $reference++;
    same([3, 0], [$c->open, count($c)]);
    throws(TypeError::class, "Cannot assign array to property $class::\$open of type int", fn () => $c->open = []);
    throws(Error::class, "Cannot modify readonly property $class::\$fixed", fn () => $c->fixed = '');
    throws(Error::class, "Cannot access private property $class::\$hidden", fn () => $c->hidden);
    same(['open' => 3, 'fixed' => 'f'], array_diff_key(get_object_vars($c), ['value' => 0]));
    same(true, str_contains(print_r($c, true), '[open] => 3'));
});

contract('properties survive clone and serialize()', EXTENSIBLE, function (string $class) {
    $c = (new (subclass(subclass($class, PROPERTIES)))())->assign();
    $clone = clone $c;
    $restored = unserialize(serialize($c));
    $c->open = 9;
    same([1, [2], $c, 'f', false], $clone->report());
    same([1, [2], $restored, 'f', false], $restored->report());
});

contract('types and contents survive with them', WITH_RULES, function (string $class) {
    $class = subclass($class, '
        public int $limit = 5;
        protected function accepts(mixed $value): bool { return $value <= $this->limit; }
    ');
    $c = typed($class, 'int', [1]);
    $c->limit = 50;
    $c = insert($c, 20);
    foreach ([clone $c, unserialize(serialize($c)), eval('return ' . var_export($c, true) . ';')] as $copy) {
        same([$class, 'int', 50, [1, 20]], [$copy::class, $copy->valueType(), $copy->limit, members($copy)]);
    }
});

contract('== compares class and properties', EXTENSIBLE, function (string $builtIn) {
    $class = subclass($builtIn, 'public int $version = 1;');
    [$a, $b] = [new $class(), new $class()];
    same([true, false], [$a == $b, $a == new $builtIn()]);
    $b->version = 2;
    same(false, $a == $b);
});

contract('__destruct() runs once, and sees the contents', MUTABLE_WITH_RULES, function (string $class) {
    $class = subclass($class, 'public static array $seen = []; public function __destruct() { self::$seen[] = count($this); }');
    $c = typed($class, 'int', [1, 2]);
    insert(clone $c, 3);
    same([3], $class::$seen);
    unset($c);
    same([3, 2], $class::$seen);
});

contract('a private __clone() forbids clone', EXTENSIBLE, function (string $class) {
    $c = new (subclass($class, 'private function __clone() {}'))();
    throws(Error::class, 'Call to private *::__clone() from *', fn () => clone $c);
});

contract('a cycle through a property is collected', EXTENSIBLE, function (string $class) {
    foreach (['public $owner;' => '', '' => '#[AllowDynamicProperties]'] as $body => $attribute) {
        $c = new (subclass($class, $body, $attribute))();
        $c->owner = $c;
        $watch = WeakReference::create($c);
        unset($c);
        gc_collect_cycles();
        same(null, $watch->get());
    }
});

contract('an anonymous subclass', WITH_VERBS, function (string $class) {
    $c = eval("return new class ([1, 2, 3]) extends $class { public function total(): int { return \$this->sum(); } };");
    same(5, $c->drop(1)->total());
});

contract('an abstract subclass cannot be made by a factory', WITH_RULES, function (string $class) {
    $class = subclass($class, attribute: 'abstract');
    throws(Error::class, "Cannot instantiate abstract class $class", fn () => typed($class, 'int'));
});

finish();
?>
--EXPECT--
ok
