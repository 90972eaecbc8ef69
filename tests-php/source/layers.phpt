--TEST--
Each layer of the source uses only those below it, no two files import each other, and each folder states its job
--FILE--
<?php
const LAYERS = ['store', 'engine', 'expression', 'collection', 'verbs', 'method_sets', 'classes'];
const MOST_FILES = 13;

/** @return list<string> the paths that `a::{b, c::{d, e}}` stands for */
function expanded(string $tree): array
{
    if (!preg_match('/(\w[\w:]*::)\{([^{}]*)\}/', $tree, $match)) {
        return preg_split('/[\s,]+/', preg_replace('/::self\b| as \w+/', '', $tree), flags: PREG_SPLIT_NO_EMPTY);
    }
    $paths = array_map(fn ($path) => $match[1] . $path, expanded($match[2]));
    return expanded(str_replace($match[0], implode(',', $paths), $tree));
}

$root = realpath(__DIR__ . '/../../src');
$sources = $folders = [];
foreach (new RegexIterator(new RecursiveIteratorIterator(new RecursiveDirectoryIterator($root)), '/\.rs$/') as $file) {
    $name = substr($file, strlen($root) + 1, -3);
    $folders[dirname($name)][] = $name;
    if ($name !== 'lib' && !str_contains($name, '/tests/')) {
        $sources[str_replace(['/mod/', '/'], ['/', '::'], "$name/")] = file_get_contents($file);
    }
}

$imports = [];
foreach ($sources as $module => $source) {
    $code = preg_replace('~//.*~', '', $source);
    $parent = preg_replace('/\w+::$/', '', $module);
    preg_match_all('/^\s*use ([^;]+);|(?<![\w$])((?:crate|super)::[\w:]+)/m', $code, $matches);
    foreach (expanded(implode(',', [...$matches[1], ...$matches[2]])) as $path) {
        $path = preg_replace(['/^crate::/', '/^super::/'], ['', $parent], "$path::", count: $isOurs);
        // A name that a layer offers at its top belongs to that layer, and not to one of its files.
        while ($isOurs && $path !== '' && !isset($sources[$path])) {
            $path = preg_replace('/[^:]*:+$/', '', $path, 1);
        }
        if ($isOurs && $path !== '' && $path !== $module) {
            $imports[$module][$path] = true;
        }
    }
}

$level = fn (string $module) => array_search(strstr($module, '::', true), LAYERS);
foreach ($imports as $module => $paths) {
    foreach (array_keys($paths) as $path) {
        $isIndex = str_starts_with($module, $path) || str_starts_with($path, $module);
        echo $level($module) === false || $level($path) > $level($module) ? "$module uses $path, which is above it\n" : '';
        echo !$isIndex && $module < $path && isset($imports[$path][$module]) ? "$module and $path import each other\n" : '';
    }
}
foreach (array_diff_key($folders, ['.' => true]) as $folder => $files) {
    echo count($files) > MOST_FILES ? "$folder has too many files\n" : '';
    echo str_starts_with(file_get_contents("$root/$folder/mod.rs"), '//! ') ? '' : "$folder does not state its job\n";
}
var_dump(isset($imports['verbs::running::']['collection::']), count($imports) > 100);
?>
--EXPECT--
bool(true)
bool(true)
