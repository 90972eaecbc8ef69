<?php

declare(strict_types=1);

namespace Ds\Bench\Fixtures;

/** An entity as applications write them: some public fields, and one behind a getter. */
final class Order extends Item
{
    public function __construct(
        int $id,
        public readonly Status $status,
        public readonly int $customer,
        public readonly int $quantity,
        private readonly int $price,
    ) {
        parent::__construct($id);
    }

    /** @param array{id: int, status: string, customer: int, quantity: int, price: int} $row */
    public static function fromRow(array $row): self
    {
        return new self($row['id'], Status::from($row['status']), $row['customer'], $row['quantity'], $row['price']);
    }

    public function price(): int
    {
        return $this->price;
    }
}
