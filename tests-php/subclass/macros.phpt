--TEST--
The trait Macros
--FILE--
<?php
require __DIR__ . '/classes.inc';

class Plain
{
    public function count(): int
    {
        return 0;
    }
}

const HOSTS = [Plain::class, ...WITH_RULES, Ds\Tree::class];
const WITH_MACROS = 'use Ds\Macros; private int $secret = 7; private static int $shared = 8;';

contract('a macro is bound to the instance', HOSTS, function (string $class) {
    $class = subclass($class, WITH_MACROS);
    $class::macro('report', fn (int $a, int $b = 2, ...$rest) => [$this, $this->secret, $a, $b, $rest]);
    [$c, $other] = [new $class(), new $class()];
    same([$c, 7, 1, 2, []], $c->report(1));
    same([$other, 7, 1, 3, [4]], $other->REPORT(1, 3, 4));
    same([$c, 7, 5, 6, []], $c->report(b: 6, a: 5));
    same([$c, 7, 1, 2, []], $c->report(...)(1));
});

contract('or called statically', HOSTS, function (string $class) {
    $class = subclass($class, WITH_MACROS);
    $heir = subclass($class);
    $class::macro('make', fn () => new static());
    $class::macro('shared', static fn () => self::$shared);
    same([$class, $heir, 8, 8], [$class::make()::class, $heir::make()::class, $class::shared(), (new $class())->shared()]);
});

contract('a macro belongs to its class and the heirs', HOSTS, function (string $class) {
    [$parent, $unrelated] = [subclass($class, WITH_MACROS), subclass($class, WITH_MACROS)];
    [$heir, $sibling] = [subclass($parent), subclass($parent)];
    $parent::macro('name', fn () => 'first');
    $parent::macro('name', fn () => 'parent');
    $heir::macro('name', fn () => 'heir');
    $heir::macro('extra', fn () => 1);
    same(['parent', 'heir', 'parent'], [(new $parent())->name(), (new $heir())->name(), (new $sibling())->name()]);
    throws(BadMethodCallException::class, "Call to undefined method $parent::extra()", fn () => (new $parent())->extra());
    throws(BadMethodCallException::class, "Call to undefined method $unrelated::name()", fn () => $unrelated::name());
});

contract('real methods win', HOSTS, function (string $class) {
    $class = subclass($class, WITH_MACROS);
    $class::macro('count', fn () => 99);
    same(0, (new $class())->count());
});

contract('any closure serves', [Ds\Vector::class], function (string $class) {
    $class = subclass($class, WITH_MACROS);
    $class::macro('upper', strtoupper(...));
    $class::macro('size', (new ArrayObject([1, 2]))->count(...));
    $class::macro('fail', fn () => throw new DomainException('stop'));
    $class::macro('doubles', function () {
        foreach ($this as $n) {
            yield $n * 2;
        }
    });
    $c = new $class([1, 2, 3]);
    same(['A', 'A', 2, [2, 4, 6]], [$c->upper('a'), $class::upper('a'), $c->size(), [...$c->doubles()]]);
    throws(DomainException::class, 'stop', fn () => $c->fail());
    throws(Error::class, 'A macro that uses $this cannot be called statically', fn () => [...$class::doubles()]);
});

contract('accessors work beside macros', [Ds\Record::class], function (string $class) {
    $class = subclass($class, WITH_MACROS);
    $class::macro('getTitle', fn () => "Dr {$this->getName()}");
    same('Dr Who', (new $class())->setName('Who')->getTitle());
});

contract("on an heir, a macro still sees its own class's private members", HOSTS, function (string $class) {
    $class = subclass($class, WITH_MACROS);
    $class::macro('secret', fn () => $this->secret);
    same(7, (new (subclass($class))())->secret());
});

finish();
?>
--EXPECT--
ok
