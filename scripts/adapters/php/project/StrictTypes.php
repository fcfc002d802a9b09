<?php
declare(strict_types=1);

namespace Gradcheck;

/** The tool of `php-strict`: it makes files declare strict_types, on the line of their opening tag. */
final class StrictTypes {
    /** @param list<string> $files */
    public static function declare_in_all(array $files): int {
        foreach ($files as $file) {
            Files::write_in_copy($file, self::declare_in(Files::read($file)));
        }
        return 0;
    }

    /** A file that starts with text of its own cannot declare anything. */
    public static function can_declare(string $source): bool {
        return preg_match(Modes::OPENING_TAG, $source) === 1;
    }

    private static function declare_in(string $source): string {
        $digit = Modes::declared_at($source);
        if ($digit !== null) {
            return substr_replace($source, '1', $digit, 1);
        }
        return preg_replace(Modes::OPENING_TAG, '$0 declare(strict_types=1);', $source, 1);
    }
}
