<?php
// This file must not declare strict_types.

namespace Gradcheck;

final class Weak {
    /** Calls as a file without strict_types does. */
    public static function call(\Closure $function, mixed $argument): mixed {
        return $function($argument);
    }
}
