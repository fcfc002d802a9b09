<?php
declare(strict_types=1);

namespace Gradcheck;

/** The files of the scratch copy, which is the current folder. */
final class Files {
    public static function read(string $path): string {
        $text = @file_get_contents($path);
        if ($text === false) {
            throw new Refusal("$path: cannot be read");
        }
        return $text;
    }

    /** Replaces the file, so that whatever it was linked to stays as it is. */
    public static function write(string $path, string $text): void {
        $new = "$path.gradcheck-new";
        if (@file_put_contents($new, $text) !== strlen($text)) {
            throw new Refusal("$path: cannot be written");
        }
        if (is_file($path)) {
            chmod($new, fileperms($path));
        }
        rename($new, $path);
    }

    /** Writes a file of the project, unless a link to a folder leads out of the copy. */
    public static function write_in_copy(string $path, string $text): void {
        if (!self::is_in_copy(dirname($path))) {
            throw new Refusal("$path: lies outside the project, behind a link");
        }
        self::write($path, $text);
    }

    public static function is_in_copy(string $path): bool {
        return str_starts_with(realpath($path) . '/', getcwd() . '/');
    }

    /** @return array<string, mixed> */
    public static function composer_settings(): array {
        return (array) json_decode((string) @file_get_contents('composer.json'), true);
    }

    public static function vendor(): string {
        return rtrim(getenv('COMPOSER_VENDOR_DIR') ?: self::composer_settings()['config']['vendor-dir'] ?? 'vendor', '/');
    }

    /** @return list<string> the project's own PHP files, without its dependencies */
    public static function own(): array {
        return iterator_to_array(self::below('', self::vendor()), false);
    }

    private static function below(string $prefix, string $vendor): \Generator {
        foreach (@scandir("./$prefix") ?: [] as $name) {
            $path = $prefix . $name;
            if ($name[0] === '.' || $path === $vendor || $name === 'vendor' || $name === 'node_modules') {
                continue;
            }
            if (is_dir($path) && !is_link($path)) {
                yield from self::below("$path/", $vendor);
            } elseif (str_ends_with($name, '.php') && is_file($path) && is_readable($path)) {
                yield $path;
            }
        }
    }
}
