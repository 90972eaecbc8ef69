--TEST--
Requests to one worker may declare a subclass differently
--SKIPIF--
<?php require __DIR__ . '/fpm.inc'; skip_without_fpm(); ?>
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/fpm.inc';

const BEHAVIOUR = [
    'ints' => ['int', 1, 'TypeError', 99, 1],
    'strings' => ['string', 'TypeError', 'a', 1, 'strings'],
    'picky' => ['mixed', 'InvalidArgumentException', 'a', 1, 'a'],
    'plain' => ['mixed', 1, 'a', 2, 1],
];

// Without opcache, the new class is likely to get the old one's address.
contract('each variant after each other', ['1', '0'], function (string $opcache) {
    $server = new Fpm(['opcache.enable' => $opcache]);
    foreach (array_keys(BEHAVIOUR) as $first) {
        foreach (array_keys(BEHAVIOUR) as $second) {
            foreach ([$first, $second] as $variant) {
                same(json_encode(BEHAVIOUR[$variant]), $server->get('redeclared', compact('variant')));
            }
        }
    }
    same((bool) $opcache, $server->worker()['opcache']);
});

finish();
?>
--EXPECT--
ok
