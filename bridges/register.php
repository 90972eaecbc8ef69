<?php

declare(strict_types=1);

// Composer runs this before any cloner is made, and each copies the default casters as it starts.
if (class_exists(Symfony\Component\VarDumper\Cloner\AbstractCloner::class)) {
    Ds\Bridge\VarDumper\Casters::register();
}
