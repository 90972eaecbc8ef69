--TEST--
A value of another type changes none of those already stored
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

contract('by any way in', SEQUENCES, function (string $class) {
    $ways = [
        [fn ($c, $v) => $c->push($v), fn ($a, $v) => [...$a, $v]],
        [fn ($c, $v) => $c[] = $v, fn ($a, $v) => [...$a, $v]],
        [fn ($c, $v) => $c->push($c[0], $v), fn ($a, $v) => [...$a, $a[0], $v]],
        [fn ($c, $v) => $c->unshift($v), fn ($a, $v) => [$v, ...$a]],
        [fn ($c, $v) => $c->insert(1, $v), fn ($a, $v) => [$a[0], $v, $a[1]]],
        [fn ($c, $v) => $c->set(1, $v), fn ($a, $v) => [$a[0], $v]],
        [fn ($c, $v) => $c[0] = $v, fn ($a, $v) => [$v, $a[1]]],
        [fn ($c, $v) => $c->__construct([$v]), fn ($a, $v) => [...$a, $v]],
    ];
    foreach ([[PHP_INT_MAX, 1], [1.0, -0.0], ['a', 'b']] as $values) {
        foreach ([7, 7.0, '7', null, [7]] as $other) {
            foreach ($ways as [$change, $model]) {
                $c = new $class($values);
                $change($c, $other);
                holds($model($values, $other), $c);
            }
        }
    }
});

contract('by arithmetic in place', WRITABLE_BY_OFFSET, function (string $class) {
    $c = new $class([PHP_INT_MAX, 1, 2, 3]);
    $c[0]++;
    $c[1] /= 2;
    $c[2] .= 'x';
    holds([PHP_INT_MAX + 1, 0.5, '2x', 3], $c);
});

finish();
?>
--EXPECT--
ok
