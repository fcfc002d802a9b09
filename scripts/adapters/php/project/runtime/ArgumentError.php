<?php
declare(strict_types=1);

namespace Gradcheck;

/** Makes the TypeError of a stand-in closure into the one that the watched function would have raised. */
final class ArgumentError {
    /**
     * @param array<string, mixed> $call the function's frame
     * @param array<string, mixed> $site the parameter's entry in the table
     * @param int $extra how many arguments a variadic parameter took before this one
     */
    public static function restate(\TypeError $error, array $call, array $site, int $extra): \TypeError {
        $trace = $error->getTrace();
        if (!self::is_ours($trace[0]) || !preg_match('/ must be of type .* given(?=, called in )/s', $error->getMessage(), $complaint)) {
            return $error; // from a __toString or an error handler
        }
        $function = isset($call['class']) ? "$call[class]::$call[function]" : $call['function'];
        $message = explode("\0", $function)[0] . '(): Argument #' . ($site['position'] + 1 + $extra) . $site['name'] . $complaint[0];
        if (isset($call['file'])) {
            $message .= ", called in $call[file] on line $call[line]";
        }
        while (self::is_ours($trace[0]) || ($trace[0]['class'] ?? '') === Watch::class) {
            array_shift($trace);
        }
        foreach (['message' => $message, 'line' => $site['line'], 'trace' => $trace] as $name => $value) {
            (new \ReflectionProperty(\Error::class, $name))->setValue($error, $value);
        }
        return $error;
    }

    /** @param array<string, mixed> $frame */
    private static function is_ours(array $frame): bool {
        return dirname($frame['file'] ?? '') === __DIR__;
    }
}
