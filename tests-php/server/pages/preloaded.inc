<?php

/** Uses the classes of library.inc without including it. */

declare(strict_types=1);

require __DIR__ . '/attempt.inc';

$admins = new Admins();
$admins[] = new User($_GET['id']);
$restored = unserialize(serialize($admins->filter(fn (): bool => true)));

$macrosAtStart = [attempt(fn (): int => $admins->fromPreload()), attempt(fn (): string => $admins->id())];
Users::macro('id', fn (): string => $this->first()->key);

echo json_encode([
    [$restored::class, $restored->title, $restored->keys(), count($restored)],
    attempt(fn (): int => $admins['x'] = 42),
    $macrosAtStart,
    $admins->id(),
    (new Digits())->map(fn (int $n): int => 2 * $n)->toArray(),
]);
