--TEST--
A truncated or mutated payload is refused, or opens with every entry that it holds
--FILE--
<?php
require __DIR__ . '/mutations.inc';

/** False if refused. A panic is also an Error, but never the right one. */
function opened(string $bytes): mixed
{
    try {
        return @unserialize($bytes);
    } catch (Throwable $error) {
        same(false, str_contains($error->getMessage(), 'Internal error'));
        return false;
    }
}

$payloads = array_values(array_unique(array_column(fixtures('serialize'), 'bytes')));

contract('truncated', ['every payload'], function () use ($payloads) {
    foreach ($payloads as $bytes) {
        for ($length = strlen($bytes) - 1; $length > 0; $length -= under_valgrind() ? 20 : 1) {
            same(false, opened(substr($bytes, 0, $length)));
        }
    }
});

$rounds = (int) getenv('DS_MUTATIONS') ?: scaled(200_000);
$random = new Random\Randomizer(new Random\Engine\Xoshiro256StarStar((int) getenv('DS_SEED')));
$counted = 0;
for ($round = 0; $round < $rounds; $round++) {
    $bytes = $payloads[$round % count($payloads)];
    for ($changes = $random->getInt(1, 2); $changes > 0; $changes--) {
        $bytes = mutate($bytes, $payloads, $random);
    }
    $value = opened($bytes);
    if ($value !== false) {
        contract('mutated', [addcslashes($bytes, "\0..\37")], function () use ($bytes, $value, &$counted) {
            // Whatever opens can be read in full, and stored again.
            same(false, str_contains(thrown_by(fn () => @serialize($value))?->getMessage() ?? '', 'Internal error'));
            if ($value instanceof Countable && method_exists($value, 'isEmpty')) {
                // Equal Hashable keys merge on the first lookup of one.
                thrown_by(fn () => @$value->{method_exists($value, 'hasKey') ? 'hasKey' : 'contains'}(new Member('')));
                $count = count($value);
                same([stored_count($bytes, $value), $count], [$count, count(@entries($value))]);
                $counted++;
            }
        });
    }
}

contract('enough of them open for the counts to matter', ['mutations'], fn () => same(true, $counted > $rounds / 20));
finish();
?>
--EXPECT--
ok
