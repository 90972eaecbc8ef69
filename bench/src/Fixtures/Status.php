<?php

declare(strict_types=1);

namespace Ds\Bench\Fixtures;

enum Status: string
{
    case Open = 'open';
    case Paid = 'paid';
    case Shipped = 'shipped';
}
