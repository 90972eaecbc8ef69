--TEST--
Xdebug's var_dump() shows the entries, and its traces pass through callbacks
--SKIPIF--
<?php
getenv('DS_XDEBUG_LIBRARY') or exit('skip no Xdebug fits this PHP');
?>
--FILE--
<?php
require __DIR__ . '/../support/child.inc';

echo extension_loaded('xdebug') && xdebug_info('mode') === [] ? "scripts/test --xdebug left Xdebug off\n" : '';

putenv('XDEBUG_MODE=develop');
$result = run_php([
    '-d', 'zend_extension=' . getenv('DS_XDEBUG_LIBRARY'), '-d', 'xdebug.cli_color=0',
    '-r', '
        $queue = new Ds\Queue(["ant", new Ds\Map(["bee" => 1])]);
        var_dump($queue);
        echo count($queue), " left\n";

        $vector = new Ds\Vector([1]);
        echo $vector->map(fn () => implode(" ", array_column(xdebug_get_function_stack(), "function")))[0], "\n";
    ',
]);
echo $result->stderr, $result->stdout;
?>
--EXPECTF--
Command line code:%d:
class Ds\Queue#%d (2) {
  %s =>
  string(3) "ant"
  %s =>
  class Ds\Map#%d (1) {
    %s =>
    class Ds\Pair#%d (2) {
      public $key =>
      string(3) "bee"
      public $value =>
      int(1)
    }
  }
}
2 left
%Smap {closure%s
