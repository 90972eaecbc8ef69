<?php

declare(strict_types=1);

spl_autoload_register(function (string $class): void {
    if (str_starts_with($class, 'Ds\\StubGenerator\\')) {
        require __DIR__ . '/' . basename(strtr($class, '\\', '/')) . '.php';
    }
});
