<?php

/** Fifty rows, built anew for each request as a database driver would. */

declare(strict_types=1);

namespace Ds\Bench\Pages;

$rows = [];
for ($i = 0; $i < 50; ++$i) {
    $rows[] = [
        'id' => 100_000 + 3 * $i,
        'status' => ['open', 'paid', 'shipped'][$i * 7 % 3],
        'quantity' => 1 + $i * 5 % 9,
        'price' => 100 + $i * 7919 % 1009,
    ];
}
return $rows;
