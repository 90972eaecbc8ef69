--TEST--
A loop sees the entries that were there at its start, whichever it removes or adds meanwhile
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';
require __DIR__ . '/../support/environment.inc';

contract('snapshot', [Ds\Set::class, Ds\Map::class, Ds\Record::class], function (string $class) {
    $add = fn (object $c, int $n) => $c instanceof Ds\Set ? $c->add("k$n") : $c->put("k$n", "k$n");
    for ($seed = 0; $seed < 300; $seed++) {
        mt_srand($seed);
        $c = new $class();
        for ($next = 0, $model = []; $next < 60; $next++) {
            $add($c, $next);
            $model[] = "k$next";
        }
        [$start, $seen, $plainSteps, $copy] = [$model, [], mt_rand(0, 70), $seed % 5 === 0 ? clone $c : null];
        foreach ($c as $key => $value) {
            same($c instanceof Ds\Set ? count($seen) : $value, $key);
            $seen[] = $value;
            $choice = count($seen) <= $plainSteps ? mt_rand(0, 40) : mt_rand(0, 3);
            if ($choice === 0) {
                $add($c, $next);
                $model[] = 'k' . $next++;
            } elseif ($choice === 1) {
                foreach ($c as $first) {
                    $c->remove(array_shift($model));
                    break;
                }
            }
            foreach (array_intersect($choice === 2 ? [] : [$value, $choice === 3 ? reset($model) : ''], $model) as $gone) {
                in_array($gone, $model, true) && $c->remove($gone);
                $model = array_values(array_diff($model, [$gone]));
            }
        }
        same($start, $seen);
        same($model, array_values($c->toArray()));
        $copy && same($start, array_values($copy->toArray()));
    }
});

contract('no copy', has_vm_shortcuts() ? [Ds\Set::class, Ds\Map::class] : [], function (string $class) {
    $c = new $class(range(0, 99_999));
    memory_reset_peak_usage();
    $start = memory_get_usage();
    for ($i = 0; $i < 100; $i++) {
        foreach ($c as $value) {
            $c->remove($value);
            break;
        }
    }
    same([99_900, true], [count($c), memory_get_peak_usage() - $start < 10_000]);
});
finish();
?>
--EXPECT--
ok
