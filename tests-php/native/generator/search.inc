<?php

declare(strict_types=1);

require_once __DIR__ . '/../../support/directory.inc';
require_once __DIR__ . '/callbacks.inc';
require_once __DIR__ . '/dice.inc';
require_once __DIR__ . '/expressions.inc';
require_once __DIR__ . '/fixtures.inc';
require_once __DIR__ . '/grammar.inc';
require_once __DIR__ . '/inputs.inc';
require_once __DIR__ . '/outcome.inc';
require_once __DIR__ . '/trial.inc';
require_once __DIR__ . '/verbs.inc';

/** Looks for a case in which the evaluator and real calls differ, and prints it with the least input that shows it. */
final class Search
{
    private const CASES_IN_A_ROUND = 25;

    /** @var array{cases: int, finished: int, callbacks: int, native: int} */
    public array $counts = ['cases' => 0, 'finished' => 0, 'callbacks' => 0, 'native' => 0];
    public int $differences = 0;
    private string $directory;

    /** @param ?Closure(string): void $announce is told of each case before it runs */
    public function __construct(private ?Closure $announce = null)
    {
        $this->directory = directory_of(['empty' => '']);
    }

    public function round(int $seed): void
    {
        $dice = new Dice($seed);
        $kind = $dice->pick([...Inputs::KINDS, 'int', 'float', 'row', 'item', 'item']);
        $keyKind = $dice->pick([null, null, null, null, 'int', 'string']);
        $callbacks = new Callbacks($dice, "_$seed", $kind, $keyKind);
        $makers = $this->load("$seed.php", $callbacks->file());

        for ($case = 0; $case < self::CASES_IN_A_ROUND; $case++) {
            if ($case % 5 === 0) {
                $entries = self::entries($dice, $kind, $keyKind);
                $build = Trial::builder($entries);
            }
            $trial = new Trial($dice, $callbacks, $makers, $keyKind !== null);
            $this->announce?->__invoke($trial->describe($entries));
            [$called, $native] = $trial->outcomes($build);
            $this->count($trial, $called);
            $difference = $native->differenceFrom($called);
            if ($difference !== null) {
                $this->differences++;
                $entries = self::shrunk($trial, $entries);
                $difference = self::difference($trial, $entries) ?? "only the first time: $difference";
                echo "DS_SEED=$seed: ", $trial->describe($entries), "\n$difference\n\n";
                return;
            }
        }
    }

    /**
     * Opcache compiles only files.
     *
     * @return array<string, class-string>
     */
    private function load(string $name, string $source): array
    {
        file_put_contents("$this->directory/$name", $source);
        // The compiler has its own complaints about constant operands.
        $makers = @require "$this->directory/$name";
        if (ini_get('opcache.file_update_protection') === '0' && ini_get('opcache.enable_cli')) {
            opcache_is_script_cached("$this->directory/$name") || print "opcache did not take $name\n";
        }
        unlink("$this->directory/$name");
        return $makers;
    }

    private function count(Trial $trial, Outcome $called): void
    {
        $explanations = $trial->explanations();
        $this->counts['cases']++;
        $this->counts['finished'] += (int) ($called->thrown === null);
        $this->counts['callbacks'] += count($explanations);
        $this->counts['native'] += count(array_keys($explanations, 'native'));
    }

    /** @return list<array{string, string}> enough entries to be evaluated, and at times more than a batch */
    private static function entries(Dice $dice, string $kind, ?string $keyKind): array
    {
        $count = $dice->oneIn(10) ? $dice->pick([257, 258, 272, $dice->between(258, 600)]) : $dice->between(66, 90);
        $inputs = new Inputs($dice);
        $keys = array_map(fn (int $n): string => $keyKind === 'string' ? "'k$n'" : "$n", range(0, $count - 1));
        if ($keyKind !== null && $dice->oneIn(2)) {
            $keys = $inputs->entries($keyKind, $count);
        }
        return array_map(null, $keys, $inputs->entries($kind, $count));
    }

    /** @param list<array{string, string}> $entries */
    private static function difference(Trial $trial, array $entries): ?string
    {
        [$called, $native] = $trial->outcomes(Trial::builder($entries));
        return $native->differenceFrom($called);
    }

    /**
     * Drops entries while the difference stays. A short input is not evaluated, so then it makes them alike.
     *
     * @param list<array{string, string}> $entries
     * @return list<array{string, string}>
     */
    private static function shrunk(Trial $trial, array $entries): array
    {
        for ($length = count($entries) >> 1; $length > 0; $length >>= 1) {
            for ($at = count($entries) - $length; $at >= 0; $at -= $length) {
                $fewer = $entries;
                array_splice($fewer, $at, $length);
                $entries = $fewer && self::difference($trial, $fewer) !== null ? $fewer : $entries;
            }
        }
        for ($at = 1; $at < count($entries); $at++) {
            $alike = $entries;
            $alike[$at][1] = $entries[$at - 1][1];
            $entries = self::difference($trial, $alike) !== null ? $alike : $entries;
        }
        return $entries;
    }
}
