--TEST--
A subclass's properties come back as on any object: checked, with their references, and without __set()
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

$classes = array_filter(
    (new ReflectionExtension('ds'))->getClasses(),
    fn ($class) => !$class->isFinal() && $class->hasMethod('__unserialize'),
);
contract('restoring', array_column($classes, 'name'), function (string $class) {
    $short = substr($class, 3);
    eval("class Base$short extends $class {
        private \$hidden = 'unset';
        public function hide(\$value) { \$this->hidden = \$value; }
        public function hidden() { return \$this->hidden; }
    }
    class Own$short extends Base$short {
        public \$hidden = 'child';
        public int \$a = 1;
        public \$b;
        public \$gone;
        public readonly int \$fixed;
        public function __construct() { \$this->fixed = 7; \$this instanceof Ds\LruCache && parent::__construct(1); }
        public function __set(\$name, \$value) { throw new LogicException('__set ran'); }
    }");
    $original = new ("Own$short")();
    $original->b = &$original->a;
    $original->hide('parent');
    $copy = unserialize(serialize($original));
    $copy->a = 5;
    same([5, 7, 'parent', 'child', 1], [$copy->b, $copy->fixed, $copy->hidden(), $copy->hidden, $original->a]);
    throws(TypeError::class, 'Cannot assign string to reference held by property *', fn () => $copy->b = 'x');

    $payload = (new ("Own$short")())->__serialize();
    $blank = (new ReflectionClass($original))->newInstanceWithoutConstructor(...);
    $unset = $blank();
    unset($unset->gone);
    $unset->__unserialize(['properties' => ['gone' => 3]] + $payload);
    same(3, $unset->gone);
    throws(
        TypeError::class,
        'Cannot assign string to property *',
        fn () => $blank()->__unserialize(['properties' => ['a' => '1']] + $payload),
    );
    throws(Error::class, 'Cannot modify *', fn () => $original->__unserialize(['properties' => ['fixed' => 8]] + $payload));
    same(7, $original->fixed);
});
finish();
?>
--EXPECT--
ok
