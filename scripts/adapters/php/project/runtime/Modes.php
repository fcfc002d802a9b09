<?php
declare(strict_types=1);

namespace Gradcheck;

/** Which files declare strict_types. */
final class Modes {
    public const OPENING_TAG = '/\A(?:#![^\n]*\n)?<\?php(?=\s)/i';

    /** The offset of the digit that the source gives strict_types, if it does. */
    public static function declared_at(string $source): ?int {
        $blank = '(?:\s|/\*.*?\*/|(?://|\#)[^\r\n]*+)*+';
        $pattern = "~\\A(?:\\#![^\\n]*\\n)?<\\?php$blank(?:declare$blank\\([^)]*\\)$blank;$blank)*?"
            . "declare$blank\\([^)]*?\\bstrict_types$blank=$blank\\K[01]~is";
        return preg_match($pattern, $source, $found, PREG_OFFSET_CAPTURE) ? $found[0][1] : null;
    }

    /** @param ?string $file null for one of PHP's own functions, which never call strictly */
    public static function is_strict(?string $file): bool {
        static $known = [];
        if ($file === null) {
            return false;
        }
        return $known[$file] ??= self::read($file);
    }

    private static function read(string $file): bool {
        if (!is_file($file)) {
            return str_contains($file, 'MockObject'); // the code that PHPUnit evaluates is strict
        }
        $source = file_get_contents($file);
        $digit = self::declared_at($source);
        return $digit !== null && $source[$digit] === '1';
    }
}
