<?php

/** A page of orders, on this extension or ext-ds. */

declare(strict_types=1);

namespace Ds\Bench\Pages;

use Ds\Vector;

$lines = (new Vector(require __DIR__ . '/rows.php'))
    ->filter(fn (array $row): bool => $row['status'] !== 'open')
    ->sorted(fn (array $a, array $b): int => $b['price'] <=> $a['price'])
    ->map(fn (array $row): array => ['id' => $row['id'], 'total' => $row['price'] * $row['quantity']]);

echo json_encode(['lines' => $lines, 'total' => $lines->map(fn (array $line): int => $line['total'])->sum()]);
