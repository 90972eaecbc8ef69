--TEST--
Generated callbacks give what real calls give, in the runner's own process, where valgrind sees them
--SKIPIF--
<?php require __DIR__ . '/engines.inc'; skip_under_observer(); ?>
--INI--
memory_limit=1G
--FILE--
<?php
require_once __DIR__ . '/../support/environment.inc';
require __DIR__ . '/generator/search.inc';

$search = new Search();
$first = getenv('DS_SEED') === false ? 3_000_000 : (int) getenv('DS_SEED');
$rounds = (int) getenv('DS_ROUNDS') ?: max(20, scaled(50));
for ($seed = $first; $seed < $first + $rounds && $search->differences < 3; $seed++) {
    $search->round($seed);
}
echo $search->counts['native'] > 0 ? "done\n" : "no callback was native\n";
?>
--EXPECT--
done
