--TEST--
A PHPUnit run compares collections once the comparator is registered, and shows where they differ
--EXTENSIONS--
dom
mbstring
tokenizer
xml
xmlwriter
--SKIPIF--
<?php
require __DIR__ . '/neighbours.inc';
skip_without('PHPUnit');
?>
--FILE--
<?php
require __DIR__ . '/neighbours.inc';

$directory = directory_of([
    'bootstrap.php' => '<?php require ' . var_export(__DIR__ . '/neighbours.inc', true) . ';
        load_phpunit();
        Ds\PHPUnit\CollectionComparator::register();',
    'StockTest.php' => '<?php
        use Ds\{Map, Set, Vector};

        final class StockTest extends PHPUnit\Framework\TestCase
        {
            public function testEqual(): void
            {
                $this->assertEquals(new Vector([1, 2]), new Vector([1, 2]));
                $this->assertNotEquals(new Vector([1, 2]), new Vector([2, 1]));
                $this->assertCount(2, new Set([1, 2]));
                $this->assertContains(2, new Set([1, 2]));
                $this->assertEmpty(new Map());
            }

            public function testDifferent(): void
            {
                $this->assertEquals(
                    new Map(["figs" => new Vector([1, 2]), "pears" => 3, "tags" => new Set(["a", "b"])]),
                    new Map(["tags" => new Set(["c", "a"]), "pears" => 3, "figs" => new Vector([1, 5]), 7 => null]),
                );
            }
        }',
]);
$result = run_program('phpunit', ['dom', 'mbstring', 'tokenizer', 'xml', 'xmlwriter'], [
    '--no-configuration', '--do-not-cache-result', "--bootstrap=$directory/bootstrap.php", "$directory/StockTest.php",
]);
echo $result->stderr, $result->stdout;
?>
--EXPECTF--
PHPUnit %a
1) StockTest::testDifferent
Failed asserting that two collections are equal.
--- Expected
+++ Actual
@@ @@
 Ds\Map (
     'figs' => Ds\Vector (
         0 => 1
-        1 => 2
+        1 => 5
     )
     'pears' => 3
     'tags' => Ds\Set (
         'a'
-        'b'
+        'c'
     )
+    7 => null
 )
%a
Tests: 2, Assertions: 6, Failures: 1.
