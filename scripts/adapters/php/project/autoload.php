<?php
// Loads the helper's classes, each from the file of its name.
declare(strict_types=1);

spl_autoload_register(function (string $class): void {
    if (!str_starts_with($class, 'Gradcheck\\')) {
        return;
    }
    foreach (['.', 'list', 'watch', 'test', 'runtime'] as $folder) {
        $file = __DIR__ . "/$folder/" . substr($class, strlen('Gradcheck\\')) . '.php';
        if (is_file($file)) {
            require_once $file;
        }
    }
});
