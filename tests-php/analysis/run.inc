<?php

/** The body of scripts/analyse. */

declare(strict_types=1);

require __DIR__ . '/Fixtures.inc';

$named = array_map(Analyser::from(...), array_slice($argv, 1));
$passed = $failed = $skipped = 0;
foreach ($named ?: Analyser::cases() as $analyser) {
    foreach (['without' => null, 'with' => getenv('DS_LIBRARY')] as $mode => $library) {
        $title = "$analyser->name $mode the extension";
        if ($analyser->path() === null) {
            echo "$title: ", $named ? 'failed' : 'skipped', ", as {$analyser->absence()}\n";
            $named ? $failed++ : $skipped++;
            continue;
        }
        $start = microtime(true);
        $fixtures = new Fixtures($analyser, $library);
        printf("%s: %d types, %d bugs, %.1f s\n", $title, $fixtures->types, $fixtures->bugs, microtime(true) - $start);
        foreach ($fixtures->failures as $failure) {
            echo "  $failure\n";
        }
        $passed += $fixtures->types + $fixtures->bugs;
        $failed += count($fixtures->failures);
    }
}
echo "$passed passed, $failed failed, $skipped skipped\n";
exit($failed === 0 ? 0 : 1);
