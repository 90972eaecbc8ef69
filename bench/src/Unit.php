<?php

declare(strict_types=1);

namespace Ds\Bench;

/** What a row counts. */
enum Unit: string
{
    case Nanoseconds = 'ns';
    case Bytes = 'bytes';
    case Instructions = 'instructions';
}
