<?php

declare(strict_types=1);

namespace Ds\Bench;

use RuntimeException;

/** A job needs a program or library that is not installed. Its side is skipped. */
final class Unavailable extends RuntimeException
{
}
