<?php

declare(strict_types=1);

namespace Ds\Bench;

/** Which extension a process loads. */
enum Build
{
    case Ours;
    case Peer;
    case None;
}
