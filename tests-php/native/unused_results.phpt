--TEST--
An expression whose result is not used still warns for every entry
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

// Opcache turns an assignment to a variable that is never read into such a statement.
const STATEMENTS = ['"<$x[list]>";', '[$x["float"] => 1];', '$x["missing"];', '$x["list"] . "!";', '$x["float"] % 2;'];

contract('warnings', STATEMENTS, function (string $statement) {
    $warnings = 0;
    set_error_handler(function () use (&$warnings) {
        $warnings++;
    });
    Ds\Vector::fill(80, ['list' => [], 'float' => 1.5])->map(eval("return function (\$x) { $statement return 1; };"));
    restore_error_handler();
    same(80, $warnings);
});

finish();
?>
--EXPECT--
ok
