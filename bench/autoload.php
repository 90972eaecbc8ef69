<?php

declare(strict_types=1);

spl_autoload_register(static function (string $class): void {
    // Debian installs the libraries we compare with on the include path.
    $libraries = [
        'Illuminate\\' => 'Illuminate/Collections/autoload.php',
        'Ramsey\\' => 'Ramsey/Collection/autoload.php',
    ];
    foreach ($libraries as $namespace => $loader) {
        if (str_starts_with($class, $namespace) && stream_resolve_include_path($loader) !== false) {
            require_once $loader;
        }
    }
    $namespace = 'Ds\\Bench\\';
    if (str_starts_with($class, $namespace)) {
        require __DIR__ . '/src/' . strtr(substr($class, strlen($namespace)), '\\', '/') . '.php';
    }
});
