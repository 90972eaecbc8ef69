<?php

/** The page of ds.php, on Laravel's collections. */

declare(strict_types=1);

namespace Ds\Bench\Pages;

use Illuminate\Support\Collection;

require 'Illuminate/Collections/autoload.php';

$lines = (new Collection(require __DIR__ . '/rows.php'))
    ->filter(fn (array $row): bool => $row['status'] !== 'open')
    ->sortByDesc(fn (array $row): int => $row['price'])
    ->map(fn (array $row): array => ['id' => $row['id'], 'total' => $row['price'] * $row['quantity']])
    ->values();

echo json_encode(['lines' => $lines, 'total' => $lines->sum(fn (array $line): int => $line['total'])]);
