--TEST--
The page for upgraders lists exactly the methods that a class which can be extended has gained since 1.9.0
--FILE--
<?php
require __DIR__ . '/../support/released.inc';

/** @return list<string> as `Ds\Map::put` */
function methods(array $lines): array {
    preg_match_all('/^(?:public|protected) (?:static )?(\S+::\w+)\(/m', implode("\n", $lines), $matches);
    return $matches[1];
}

$released = methods(file(__DIR__ . '/../extension/signatures/1.9.0.txt'));
$oldClasses = array_map(fn (string $method) => strstr($method, '::', true), $released);
$new = [];
foreach (array_diff(methods(api_lines()), $released) as $method) {
    [$class, $name] = explode('::', $method);
    if (in_array($class, $oldClasses) && !(new ReflectionClass($class))->isFinal()) {
        $new[$name] = $name;
    }
}

preg_match('/^### New method names$(.*?)(?:^#|\z)/ms', file_get_contents(__DIR__ . '/../../docs/migrating.md'), $section);
preg_match_all('/`(\w+)`/', implode(preg_grep('/^\|/', explode("\n", $section[1]))), $listed);
echo 'Not listed: ', json_encode(array_values(array_diff($new, $listed[1]))), "\n";
echo 'Not new: ', json_encode(array_values(array_diff($listed[1], $new))), "\n";
?>
--EXPECT--
Not listed: []
Not new: []
