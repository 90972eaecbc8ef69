<?php

/** Classes such as an application would serialize. */

declare(strict_types=1);

enum Size: string
{
    case Small = 's';
    case One = '1';
}

enum Rank: int
{
    case Low = 1;
}

final class Line
{
    public function __construct(public string $sku, public int $quantity = 1)
    {
    }
}

#[Ds\Of(Line::class)]
class Lines extends Ds\Vector
{
}

#[Ds\Of(Lines::class, key: 'string')]
final class LinesByShop extends Ds\Map
{
}

final class Order
{
    public Lines $lines;
}

final class Basket
{
    public Ds\Vector $lines;
}

final class Receipt
{
    public function __construct(public readonly Ds\Vector $lines)
    {
    }
}
