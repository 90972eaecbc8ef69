--TEST--
Every example answers --help, and refuses an unknown option and an empty path
--FILE--
<?php
require __DIR__ . '/../support/child.inc';

foreach (glob(__DIR__ . '/../../examples/*.php') as $example) {
    foreach ([['--help'], ['--verbose'], ['', 'word']] as $arguments) {
        $result = run_php([$example, ...$arguments]);
        echo $result->status, ' ', strtok($result->stderr . $result->stdout, "\n"), "\n";
    }
}
?>
--EXPECTF--
0 Usage: scripts/php examples/dpkg_log.php [FILE]...
2 dpkg_log: cannot use the option --verbose; see --help
2 dpkg_log: cannot read ""
0 Usage: scripts/php examples/sales_report.php [OPTION]... [ORDERS [CUSTOMERS]]
2 sales_report: cannot use the option --verbose; see --help
2 sales_report: cannot read "%S"
0 Usage: scripts/php examples/search.php DIR WORD...
2 search: cannot use the option --verbose; see --help
2 search: "" is not a directory
