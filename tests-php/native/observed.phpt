--TEST--
Xdebug's coverage and traces see every call
--SKIPIF--
<?php
getenv('DS_XDEBUG_LIBRARY') or exit('skip no Xdebug fits this PHP');
?>
--FILE--
<?php
require __DIR__ . '/../support/directory.inc';

$directory = directory_of([
    'coverage.php' => '<?php
        xdebug_start_code_coverage();
        Ds\Vector::range(1, 300)->map(function ($x) {
            if ($x === 200) {
                return 0;
            }
            return $x;
        });
        $lines = xdebug_get_code_coverage()[__FILE__];
        echo "lines covered: ", implode(" ", array_intersect([4, 5, 7], array_keys($lines))), "\n";',
    'trace.php' => '<?php
        function doubled($x) { return $x * 2; }
        function ascending($a, $b) { return $a <=> $b; }
        $file = xdebug_start_trace(__DIR__ . "/calls");
        Ds\Vector::range(1, 300)->map(doubled(...))->lazy()->map(doubled(...))->sorted(ascending(...))->toArray();
        xdebug_stop_trace();
        $trace = file_get_contents($file);
        echo "calls: ", substr_count($trace, "-> doubled("), "\n";
        echo "comparisons: ", substr_count($trace, "-> ascending(") >= 299 ? "enough" : "too few", "\n";',
]);

foreach (['coverage', 'trace'] as $mode) {
    putenv("XDEBUG_MODE=$mode");
    $xdebug = ['-d', 'zend_extension=' . getenv('DS_XDEBUG_LIBRARY'), '-d', 'xdebug.use_compression=0'];
    $child = run_php([...$xdebug, "$directory/$mode.php"]);
    echo $child->stderr, $child->stdout;
}
?>
--EXPECT--
lines covered: 4 5 7
calls: 600
comparisons: enough
