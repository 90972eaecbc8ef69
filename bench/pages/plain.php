<?php

/** The page of ds.php, on arrays. */

declare(strict_types=1);

namespace Ds\Bench\Pages;

$rows = require __DIR__ . '/rows.php';

$prices = [];
foreach ($rows as $i => $row) {
    if ($row['status'] !== 'open') {
        $prices[$i] = $row['price'];
    }
}
arsort($prices);

$lines = [];
$sum = 0;
foreach ($prices as $i => $price) {
    $sum += $total = $price * $rows[$i]['quantity'];
    $lines[] = ['id' => $rows[$i]['id'], 'total' => $total];
}

echo json_encode(['lines' => $lines, 'total' => $sum]);
