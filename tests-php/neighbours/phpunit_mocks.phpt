--TEST--
PHPUnit mocks the interfaces and every collection class, and syntax reaches the mock
--EXTENSIONS--
mbstring
tokenizer
--SKIPIF--
<?php
require __DIR__ . '/neighbours.inc';
skip_without('PHPUnit');
?>
--FILE--
<?php
require __DIR__ . '/neighbours.inc';
require __DIR__ . '/samples.inc';
// PHPUnit has deprecations of its own on a newer PHP. One in a generated class would be ours.
set_error_handler(function (int $level, string $message, string $file): bool {
    return $level === E_DEPRECATED && str_starts_with($file, DEBIAN_LIBRARIES)
        && (!str_contains($file, "eval()'d") || str_contains($message, 'Implicitly marking'));
});
load_phpunit();
Ds\PHPUnit\CollectionComparator::register();

new class ('mocks') extends PHPUnit\Framework\TestCase {
    public function __construct(string $name)
    {
        parent::__construct($name);

        $classes = array_diff(container_classes(), [Ds\Page::class, Ds\Cursor::class]); // not collections
        foreach ([Ds\Collection::class, Ds\Sequence::class, ...$classes] as $class) {
            $this->checkSyntax($class);
        }

        $collection = $this->createMock(Ds\Collection::class);
        $collection->method('toArray')->willReturn([1, 2]);
        $collection->expects($this->once())->method('clear');
        $collection->clear();
        echo json_encode($collection->toArray()), "\n";
        $collection->__phpunit_verify();

        $key = $this->createMock(Ds\Hashable::class);
        $key->method('hash')->willReturn(1);
        $key->method('equals')->willReturn(true);
        echo count(new Ds\Set([$key, clone $key])), "\n";

        $partial = $this->getMockBuilder(Ds\Vector::class)->setConstructorArgs([[1, 2]])->onlyMethods(['first'])->getMock();
        $partial->method('first')->willReturn('mocked');
        echo $partial->first(), ' ', $partial->last(), "\n";
    }

    private function checkSyntax(string $class): void
    {
        $mock = $this->createMock($class);
        if ($mock instanceof Countable) {
            $mock->method('count')->willReturn(42);
            echo count($mock) === 42 ? '' : "$class: count\n";
        }
        if ($mock instanceof IteratorAggregate) {
            $mock->method('getIterator')->willReturn(new ArrayIterator(['k' => 'v']));
            echo iterator_to_array($mock) === ['k' => 'v'] ? '' : "$class: foreach\n";
        }
        if ($mock instanceof ArrayAccess) {
            $mock->method('offsetGet')->willReturn('read');
            echo $mock[7] === 'read' ? '' : "$class: []\n";
        }
        if ($mock instanceof JsonSerializable) {
            $mock->method('jsonSerialize')->willReturn(['json']);
            echo json_encode($mock) === '["json"]' ? '' : "$class: JSON\n";
        }
        echo phpunit_finds_equal($this->createMock($class), $this->createMock($class)) ? '' : "$class: assertEquals\n";
    }
};
?>
--EXPECT--
[1,2]
1
mocked 2
