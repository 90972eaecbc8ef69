--TEST--
PriorityQueue pops the highest priority, and ties in order of arrival
--FILE--
<?php
require __DIR__ . '/../support/contract.inc';

const QUEUE = [Ds\PriorityQueue::class];

/** A queue of the positions of $priorities. */
function ranking(array $priorities): Ds\PriorityQueue
{
    $queue = new Ds\PriorityQueue();
    foreach ($priorities as $position => $priority) {
        $queue->push($position, $priority);
    }
    return $queue;
}

contract('compares priorities of any type by <=>', QUEUE, function () {
    holds([2, 0, 1], ranking([0, PHP_INT_MIN, PHP_INT_MAX]));
    holds([1, 2, 0], ranking([0.1, 0.3, 0.2]));
    holds([1, 3, 0, 2], ranking([2, 10, 1.5, '9']));
    holds([2, 0, 1], ranking(['b', 'a', 'c']));
    holds([1, 2, 0], ranking([[1, 1], [2, 0], [1, 2]]));
    holds([1, 0], ranking([new DateTime('2001-01-01'), new DateTime('2002-01-01')]));
    holds([0, 1, 2], ranking([1, 1.0, '1']));
    holds([0, 1, 2], ranking([-0.0, 0.0, -0.0]));
});

contract('ties keep their order, also in a copy', QUEUE, function () {
    $priorities = array_map(fn ($n) => $n * 7 % 5, range(0, 199));
    $queue = ranking($priorities);
    arsort($priorities);
    foreach ([$queue->copy(), clone $queue, unserialize(serialize($queue)), $queue] as $each) {
        $each->push('last', 0);
        foreach ([...array_keys($priorities), 'last'] as $expected) {
            same([$expected, $expected], [$each->peek(), $each->pop()]);
        }
    }
});

contract('agrees with a sorted array when pushes and pops alternate', QUEUE, function () {
    mt_srand(1);
    [$queue, $model] = [new Ds\PriorityQueue(), []];
    for ($step = 0; $step < 1000; $step++) {
        if ($model === [] || mt_rand(0, 4) > 1) {
            $queue->push($step, $model[$step] = mt_rand(0, 9));
            continue;
        }
        $next = array_search(max($model), $model);
        same($next, $queue->pop());
        unset($model[$next]);
    }
});

finish();
?>
--EXPECT--
ok
