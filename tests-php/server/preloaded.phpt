--TEST--
Subclasses that opcache preloaded keep their rules and overrides, and nothing of an earlier request
--SKIPIF--
<?php require __DIR__ . '/fpm.inc'; skip_without_fpm(); ?>
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/fpm.inc';

contract('each request', ['preloaded'], function () {
    $server = new Fpm(['opcache.preload' => __DIR__ . '/pages/library.inc']);
    for ($n = 0; $n < 50 && Checks::$failed === 0; $n++) {
        $noMacros = array_fill(0, 2, BadMethodCallException::class);
        $expected = [['Admins', 'everyone', ["u$n"], 101], TypeError::class, $noMacros, "u$n", [2, 4, 6]];
        same(json_encode($expected), $server->get('preloaded', ['id' => "u$n"]));
    }
});

finish();
?>
--EXPECT--
ok
