--TEST--
Collections come back whole from $_SESSION, with each serialize handler
--SKIPIF--
<?php require __DIR__ . '/../support/environment.inc'; skip_without('session'); ?>
--INI--
session.use_cookies=0
session.cache_limiter=
session.gc_probability=0
--FILE--
<?php
require __DIR__ . '/fixtures.inc';
require __DIR__ . '/../support/directory.inc';

// Sessions cannot start once there has been output.
ob_start();
session_save_path(directory_of(['empty' => '']));

foreach (['php', 'php_binary', 'php_serialize'] as $handler) {
    ini_set('session.serialize_handler', $handler);
    check_round_trips(function (mixed $value) {
        session_start();
        // The object in front shifts the numbers of back references.
        $_SESSION = ['before' => new stdClass(), 'value' => $value];
        session_write_close();
        $_SESSION = [];

        session_start();
        $restored = $_SESSION['value'];
        session_destroy();
        return $restored;
    });
}
finish();
?>
--EXPECT--
ok
