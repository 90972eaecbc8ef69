--TEST--
What the page for upgraders says of the C extension under the Serializer and Twig
--SKIPIF--
<?php
require __DIR__ . '/frameworks.inc';
skip_without_peer();
skip_without_symfony('Serializer', 'PropertyAccess');
skip_without('Twig');
?>
--FILE--
<?php
require __DIR__ . '/frameworks.inc';

$program = <<<'PHP'
    require $argv[1];
    load_symfony('Serializer', 'PropertyAccess');
    load_library('Twig');
    final class Basket { public Ds\Vector $lines; }
    try {
        serializer(withBridge: false)->deserialize('{"lines":[1,2,3]}', Basket::class, 'json');
    } catch (Throwable) {
        echo "throws\n";
    }
    $twig = new Twig\Environment(new Twig\Loader\ArrayLoader(['t' => '{{ map.page ?? 1 }} [{{ map.min }}]']));
    echo $twig->render('t', ['map' => new Ds\Map(['a' => 5])]), "\n";
    PHP;
$extensions = ['-d', 'extension=ctype', '-d', 'extension=mbstring'];
$result = run_php([...$extensions, '-r', $program, __DIR__ . '/frameworks.inc'], peer_library());
echo $result->stderr, $result->stdout;
?>
--EXPECT--
throws
1 []
