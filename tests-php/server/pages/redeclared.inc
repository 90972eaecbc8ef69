<?php

/** Declares the class Items in the `variant` asked for, and shows how it behaves. */

declare(strict_types=1);

require __DIR__ . '/attempt.inc';

if ($_GET['variant'] === 'ints') {
    #[Ds\Of('int')]
    final class Items extends Ds\Vector
    {
        public function count(): int
        {
            return 99;
        }
    }
} elseif ($_GET['variant'] === 'strings') {
    #[Ds\Of('string')]
    final class Items extends Ds\Vector
    {
        public string $label = 'strings';

        public function offsetGet(mixed $offset): mixed
        {
            return $this->label;
        }
    }
} elseif ($_GET['variant'] === 'picky') {
    final class Items extends Ds\Set
    {
        protected function accepts(mixed $value): bool
        {
            return $value !== 1;
        }
    }
} else {
    final class Items extends Ds\Vector
    {
    }
}

$items = new Items();
echo json_encode([
    $items->valueType(),
    attempt(fn (): int => $items[] = 1),
    attempt(fn (): string => $items[] = 'a'),
    count($items),
    $items[0],
]);
