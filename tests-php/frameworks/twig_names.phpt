--TEST--
In Twig, a dot falls back on a method, and brackets do not
--EXTENSIONS--
ctype
mbstring
--SKIPIF--
<?php
require __DIR__ . '/frameworks.inc';
skip_without('Twig');
?>
--FILE--
<?php
require __DIR__ . '/frameworks.inc';
require __DIR__ . '/../support/contract.inc';
load_symfony();
load_library('Twig');

function render(string $template, mixed $map): string
{
    return (new Twig\Environment(new Twig\Loader\ArrayLoader(['t' => $template])))->render('t', ['map' => $map]);
}

contract('a dot finds a key first', [Ds\Map::class, Ds\Record::class], function (string $class) {
    same('3 4', render('{{ map.page ?? 1 }} {{ map.min }}', new $class(['page' => 3, 'min' => 4])));
});

contract('and otherwise a method', [Ds\Map::class, Ds\Record::class], function (string $class) {
    $map = new $class(['a' => 5, 'b' => 7]);
    same('5 6 6', render('{{ map.min }} {{ map.average }} {{ map.median ?? 0 }}', $map));
    same('defined', render('{{ map.list is defined ? "defined" }}', $map));
    same('1', render('{{ map.count }}', new $class(['count' => null])));
    foreach (['page', 'path', 'where', 'top'] as $name) {
        $error = thrown_by(fn () => render("{{ map.$name ?? 1 }}", $map));
        same(ArgumentCountError::class, get_debug_type($error?->getPrevious() ?? $error));
    }
});

contract('brackets never call a method', [Ds\Map::class, Ds\Record::class], function (string $class) {
    foreach (get_class_methods($class) as $name) {
        same('1', render("{{ map['$name'] ?? 1 }}", new $class(['a' => 5])));
    }
    same('3', render("{{ map['page'] ?? 1 }}", new $class(['page' => 3])));
});

contract('a loop drains, unless it is over toArray', [Ds\Queue::class, Ds\Stack::class], function (string $class) {
    same('1', render('{% for v in map.toArray() %}{{ v }}{% endfor %}', $collection = new $class([1])));
    holds([1], $collection);
    same('1', render('{% for v in map %}{{ v }}{% endfor %}', $collection));
    holds([], $collection);
});

finish();
?>
--EXPECT--
ok
