<?php

declare(strict_types=1);

/** What the action returns, or the class of what it throws. */
function attempt(Closure $action): mixed
{
    try {
        return $action();
    } catch (Throwable $error) {
        return $error::class;
    }
}
