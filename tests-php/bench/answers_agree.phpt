--TEST--
Every benchmark row runs, and its collections give the same answer as its arrays, SPL and libraries
--FILE--
<?php
use Ds\Bench\{Build, Catalog, Result, Sample};

require __DIR__ . '/../../bench/autoload.php';

// The libraries that we compare with predate this PHP.
error_reporting(E_ALL & ~E_DEPRECATED);

const SIZE = 100;

$compared = 0;
foreach (Catalog::rows() as $name => $row) {
    $samples = [];
    foreach ($row->sides as $key => $side) {
        if ($key === 'baseline' && $row->isSameCode) {
            continue;
        }
        $sample = Sample::take($row, $key, SIZE, repetitions: 1);
        // Laravel and ramsey/collection need not be installed; our classes must be.
        if ($sample->missing === null || $side->build !== Build::None) {
            $samples[$key] = [$sample];
        }
    }
    $result = Result::fromSamples($row, SIZE, $samples);
    $problem = $result->failure ?? $result->skipped;
    if ($problem !== null) {
        echo "$name: $problem\n";
    }
    $compared += count($samples) > 1 ? 1 : 0;
}
echo 'Most rows had a second implementation: ', json_encode($compared > count(Catalog::rows()) / 2), "\n";

$row = Catalog::rows()['program/sieve'];
$samples = ['ours' => [Sample::take($row, 'ours', SIZE, 1)], 'array' => [Sample::take($row, 'array', 2 * SIZE, 1)]];
echo 'A wrong answer is noticed: ', Result::fromSamples($row, SIZE, $samples)->failure, "\n";
?>
--EXPECT--
Most rows had a second implementation: true
A wrong answer is noticed: answers differ: ours | array
