--TEST--
Symfony's dump() shows each entry once, and drains nothing
--EXTENSIONS--
mbstring
--SKIPIF--
<?php
require __DIR__ . '/neighbours.inc';
skip_without('Symfony/Component/VarDumper');
?>
--FILE--
<?php
require __DIR__ . '/neighbours.inc';
require __DIR__ . '/samples.inc';
load_library('Symfony/Component/VarDumper');

use Symfony\Component\VarDumper\{Cloner\VarCloner, Dumper\CliDumper, VarDumper};

VarDumper::setHandler(function (mixed $value): void {
    $dumper = new CliDumper('php://output');
    $dumper->setColors(false);
    $dumper->dump((new VarCloner())->cloneVar($value));
});

dump(new Ds\Vector(['ant', new Ds\Map(['bee' => 1])]));

// Dumping a lazy pipeline must not read it.
$classes = array_diff(container_classes(), [Ds\Lazy::class, Ds\LazyMap::class]);
foreach ($classes as $class) {
    $sample = sample($class, 'ant', 'bee');
    $before = print_r($sample, true);
    ob_start();
    dump($sample);
    $text = ob_get_clean();
    if (preg_match_all('/\bant\b/', $text) !== 1 || preg_match_all('/\bbee\b/', $text) !== 1) {
        echo $text;
    }
    echo print_r($sample, true) === $before ? '' : "$class changed\n";
}
echo count($classes), " classes\n";
?>
--EXPECTF--
Ds\Vector {#%d
  count: 2
  capacity: 8
  +0: "ant"
  +1: Ds\Map {#%d
    count: 1
    capacity: 8
    +0: Ds\Pair {
      key: "bee"
      value: 1
    }
  }
}
21 classes
