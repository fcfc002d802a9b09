<?php
declare(strict_types=1);

namespace Gradcheck;

/** What a type does with a value that does not have it. */
final class Verdict {
    private const LONGEST = 40;

    private function __construct(public readonly string $status, public readonly ?string $became = null, public readonly bool $lost = false) {}

    public static function violated(): self {
        return new self('violated');
    }

    /**
     * Lets PHP try the conversion, where the program cannot notice.
     *
     * @param list<list<string>> $alternatives the type
     */
    public static function of(mixed $value, array $alternatives, bool $strict): self {
        static $casts = [];
        $scalars = array_intersect(array_column($alternatives, 0), ['int', 'float', 'string', 'bool']);
        if ($value instanceof \Stringable && !$strict && in_array('string', $scalars, true)) {
            return new self('converted', 'a string', true); // to ask PHP would run __toString once more
        }
        if (!$scalars || !is_scalar($value)) {
            return self::violated();
        }
        $type = implode('|', $scalars);
        $cast = $casts[$type] ??= eval("return static fn($type \$value) => \$value;");
        set_error_handler(static fn(): bool => true);
        try {
            $became = $strict ? $cast($value) : Weak::call($cast, $value);
            return new self('converted', self::show($became), self::loses($value, $became));
        } catch (\TypeError) {
            return self::violated();
        } finally {
            restore_error_handler();
        }
    }

    private static function loses(int|float|string|bool $value, int|float|string|bool $became): bool {
        if (is_string($value) && !is_bool($became)) {
            return $became != $value;
        }
        settype($became, get_debug_type($value));
        return $became !== $value;
    }

    /** A short form, which runs none of the program's code. */
    public static function show(mixed $value): string {
        if (is_string($value)) {
            $more = strlen($value) > self::LONGEST ? '...' : '';
            return json_encode(substr($value, 0, self::LONGEST) . $more, JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE | JSON_INVALID_UTF8_SUBSTITUTE);
        }
        return match (true) {
            is_scalar($value) => var_export($value, true),
            is_array($value) => $value ? '[...]' : '[]',
            default => get_debug_type($value),
        };
    }
}
