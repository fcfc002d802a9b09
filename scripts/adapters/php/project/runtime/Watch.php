<?php
declare(strict_types=1);

namespace Gradcheck;

/** What watched code calls. A site is an index into the recorder's table. */
final class Watch {
    /** The first value of a counter in this period. */
    public static function first(int $site, int $counter, mixed $value): bool {
        Recorder::get()->first($site, $counter, get_debug_type($value));
        return true;
    }

    /** As first, for a value that `misfit` is about to record. */
    public static function widening(int $site, int $counter): bool {
        Recorder::get()->count_for($site, $counter);
        return false;
    }

    public static function same($value) {
        return $value;
    }

    public static function generator(int $site): bool {
        Recorder::get()->fit($site, 'Generator');
        return true;
    }

    /** A function is about to end without a result. */
    public static function nothing(int $site): void {
        Recorder::get()->misfit($site, 'missing', 'result', Verdict::violated());
    }

    /** A value that does not have the type is about to be returned or stored by code in $file. PHP will deal with it. */
    public static function misfit(int $site, mixed $value, ?string $file): bool {
        $recorder = Recorder::get();
        $strict = isset($recorder->table['made_strict'][$file ?? '']) || Modes::is_strict($file);
        $verdict = Verdict::of($value, $recorder->table['sites'][$site]['type'], $strict);
        $recorder->misfit($site, get_debug_type($value), Verdict::show($value), $verdict);
        return true;
    }

    /** An argument that does not have the type. Returns what the parameter would hold; $cast has the same parameter. */
    public static function argument(int $site, mixed $value, \Closure $cast, int $extra = 0): mixed {
        $trace = debug_backtrace(DEBUG_BACKTRACE_IGNORE_ARGS, 3);
        $call = $trace[$trace[0]['file'] === __FILE__ ? 2 : 1];
        $caller = $call['file'] ?? null;
        self::misfit($site, $value, $caller);
        try {
            return Modes::is_strict($caller) ? $cast($value) : Weak::call($cast, $value);
        } catch (\TypeError $error) {
            throw ArgumentError::restate($error, $call, Recorder::get()->table['sites'][$site], $extra);
        }
    }

    /** The arguments of a variadic parameter. $fits tells whether one has the type, and counts it. */
    public static function rest(int $site, array $values, \Closure $fits, \Closure $cast): array {
        $extra = 0;
        foreach ($values as $key => $value) {
            if (!$fits($value)) {
                $values[$key] = self::argument($site, $value, $cast, $extra);
            }
            $extra += (int) is_int($key);
        }
        return $values;
    }

    /** A value that code in $file is about to store in a property. */
    public static function store(int $site, string $file, mixed $value): mixed {
        static $sites;
        $entry = ($sites ??= Recorder::get()->table['sites'])[$site];
        foreach ($entry['type'] as $alternative => $names) {
            if (self::has_all($value, $names)) {
                $counter = $entry['counter'] + $alternative;
                Counts::${"c$counter"}++ || self::first($site, $counter, $value);
                return $value;
            }
        }
        self::misfit($site, $value, $file);
        return $value;
    }

    /** As store, where only the object tells which property it is. $scope is the class of the code that writes. */
    public static function store_in(mixed $object, string $name, string $scope, string $file, mixed $value): mixed {
        static $known = [];
        if (!is_object($object)) {
            return $value;
        }
        $site = $known[$object::class][$scope][$name] ??= self::property_site($object, $name, $scope);
        return $site === false ? $value : self::store($site, $file, $value);
    }

    private static function property_site(object $object, string $name, string $scope): int|false {
        $holder = $scope !== '' && $object instanceof $scope && property_exists($scope, $name) ? $scope : $object::class;
        if (!property_exists($holder, $name)) {
            return false;
        }
        $property = new \ReflectionProperty($holder, $name);
        if ($property->isPrivate() && $scope !== $property->class || $property->isProtected() && $scope === '') {
            return false;
        }
        for ($classes = [$property->class]; $class = array_shift($classes); array_push($classes, ...array_values(class_uses($class)))) {
            $site = Recorder::get()->table['properties']["$class::\$$name"] ?? false;
            if ($site !== false) {
                return $site;
            }
        }
        return false;
    }

    /** @param list<string> $names */
    private static function has_all(mixed $value, array $names): bool {
        foreach ($names as $name) {
            $has = match ($name) {
                'int', 'float', 'string', 'bool', 'array', 'null' => get_debug_type($value) === $name,
                'false' => $value === false,
                'true' => $value === true,
                'object' => is_object($value),
                'iterable' => is_iterable($value),
                'mixed' => true,
                default => $value instanceof $name,
            };
            if (!$has) {
                return false;
            }
        }
        return true;
    }

    /**
     * The first use of a property in this period, other than to store in it. Returns $holder, an object or a class.
     *
     * @param bool $needed whether PHP raises an error if the property has no value
     */
    public static function read(int $site, int $counter, object|string $holder, string $class, string $name, bool $needed): object|string {
        if (!property_exists($class, $name) || is_object($holder) && !$holder instanceof $class) {
            return $holder;
        }
        $property = new \ReflectionProperty($class, $name);
        $object = is_object($holder) ? $holder : null;
        if ($property->isInitialized($object)) {
            Counts::${"c$counter"} = 1;
            self::first($site, $counter, $property->getValue($object));
        } elseif ($needed && !method_exists($holder, '__get')) {
            Recorder::get()->misfit($site, 'uninitialized', 'value', Verdict::violated());
        }
        return $holder;
    }
}
