<?php

/** Prints each callback that should be native and is not, and then how many were asked about. */

declare(strict_types=1);

require __DIR__ . '/../support/directory.inc';
require __DIR__ . '/generator/fixtures.inc';

const EXPRESSIONS = [
    '$x + 1', '$x - $n', '$x * 2.5', '$x / 2', '$x % 3', '$x ** 2', '-$x', '$x & 1', '$x | $n', '$x ^ 1', '~$x',
    '$x << 1', '$x >> $n', '$x == 1', '$x != 1', '$x === 1', '$x !== $n', '$x < 1', '$x <= 1', '$x > 1', '$x >= 1',
    '$x <=> $n', '$x === null', '$x !== false', '!$x', '$x > 1 && $x < 9', '$x < 1 || $x > 9', '$x xor $n', '$x ?: 1',
    '$x ?? 1', '$x > 1 ? $x : $n', 'match ($x) { 1, 2 => "low", 3 => "high", default => null }',
    'match ($x) { "a" => 1, "b" => 2 }', 'match (true) { $x < 1 => 1, default => 2 }',
    'match ($x) { Status::Open => 1, Status::Paid => 2 }', '(int) $x', '(float) $x', '(string) $x', '(bool) $x',
    '$x . "!"', '"a $x b $n"', '"$x!"', 'isset($x)', 'isset($x["a"]["b"])', 'isset($x->id)', 'empty($x)',
    'empty($x["a"])', 'empty($x->id)', '$x instanceof Item', '$x instanceof self',

    '$x', '$n', '1', '$this->id + $x', '$this->own', '$x + LIMIT', '$x + \LIMIT', '$x < PHP_INT_MAX', '$x * M_PI',
    '$x + Item::STEP', '$x + self::HIDDEN', '$x + static::STEP', 'SIZES[$x]', '$x === Status::Paid', '$x->value',
    '[$x, $n]', '["id" => $x, "n" => 1]', '[1, 2, 3][$x]', '[$x["a"], $x["b"]] <=> [$n, 1]',

    '$x[0]', '$x["a"]["b"]', '$x[$n]', '$x["a"] ?? 0', '$x["a"]["b"] ?? 0', '$x->id', '$x->parent->id', '$x->level',
    '$x?->parent?->id', '$x->parent->id ?? 0', '$x->tags[0]', '$x["item"]->id', '$x->getId()', '$x?->getId()',
    '$x->parent->getName()', '$x->plus(1)', '$this->getId() + $x', '$this->total()',

    'strlen($x)', '\strlen($x)', 'count($x)', '\count($x)', 'abs($x)', 'min($x, 1)', 'max($x, $n)', '\max($x, $n)',
    'intdiv($x, 2)', 'floor($x)', 'sqrt($x)', 'is_int($x)', '\is_int($x)', 'is_float($x)', 'is_string($x)',
    'is_bool($x)', 'is_null($x)', 'is_array($x)', 'is_object($x)', 'is_scalar($x)', 'is_numeric($x)',
    'strcmp($x, "a")', 'strcasecmp($x, "a")', 'strncmp($x, "a", 1)', 'strnatcmp($x, "a")', 'str_contains($x, "a")',
    'str_starts_with($x, "a")', '\str_starts_with($x, "a")', 'str_ends_with($x, "a")', 'strtolower($x)',
    'strtoupper($x)', 'trim($x)', '\trim($x)', 'in_array($x, $n)', 'in_array($x, [1, 2], true)',
    '\in_array($x, ["a", "b"])', '\in_array($x, $n, true)',
];

const CALLBACKS = [
    'fn (int $x): int => $x + 1',
    'fn (?float $x): int|float => $x ?? 0',
    'fn (Item $x): string => $x->name',
    'fn (array $x): ?Item => $x["item"]',
    'fn (mixed $key, iterable $x): bool => $key > 1',
    'static fn ($x) => $x * $n',
    'function ($x) use ($n) { return $x * $n; }',
    'function ($x) use (&$n) { return $x * $n; }',
    'function ($x) { $y = $x * 2; $z = $y + 1; return $y * $z; }',
    'function ($x) { $y = $x; $y += 2; $y .= "!"; return $y; }',
    'function ($x): int { if ($x < 0) { return 0; } elseif ($x > 9) { return 9; } return $x; }',
    'function ($x) { if ($x) { $y = 1; } else { $y = 2; } return $y; }',
    '\Closure::bind(fn ($x) => $x->secret, null, Item::class)',
    '\halved(...)',
    '"halved"',
    'Item::twice(...)',
    '$this->plus(...)',
    '[$this, "plus"]',
    'strlen(...)',
    '"trim"',
    '"is_int"',
    'strcmp(...)',
];

$sources = [...array_map(fn (string $expression): string => "fn (\$x) => $expression", EXPRESSIONS), ...CALLBACKS];
$class = 'return new class extends Item { private $own = 1; function all($n) { return ['
    . implode(",\n", $sources) . ']; } };';
$files = [
    'global.php' => "<?php $class",
    'namespaced.php' => "<?php namespace App; use Item, Status; $class",
    'strict.php' => "<?php declare(strict_types=1); namespace App; use Item, Status; $class",
];
$directory = directory_of($files);
$asked = 0;
foreach (array_keys($files) as $file) {
    foreach ((require "$directory/$file")->all(2) as $index => $callback) {
        $asked++;
        $explanation = Ds\explain($callback);
        echo $explanation === 'native' ? '' : "$file: $sources[$index]: $explanation\n";
    }
}
echo "asked about $asked\n";
