<?php
declare(strict_types=1);

namespace Gradcheck;

/** What is watched and how, and the code that checks a value. It becomes the table that the recorder reads. */
final class Plan {
    public const WATCH = '\Gradcheck\Watch';

    /** @var array<int, array<string, mixed>> by site */
    public array $entries = [];
    /** @var array<string, int> sites by `Class::$name` */
    public array $properties = [];
    /** @var array<string, true> */
    public array $property_names = [];
    /** @var array<int, true> the sites that some values pass unseen */
    public array $unwatched = [];
    public int $counters = 0;

    public function add(Site $site): void {
        $class = '\\' . strstr($site->properties[0] ?? '', '::', true);
        $resolve = fn(array $names): array => array_map(fn(string $name): string => $name === 'self' ? $class : $name, $names);
        $this->entries[$site->id] = ['type' => array_map($resolve, $site->type->alternatives), 'counter' => $this->counters];
        $this->counters += count($site->type->alternatives) + 2; // one more for reading a property, and one for ints that become floats
        foreach ($site->properties as $property) {
            $this->properties[$property] = $site->id;
            $this->property_names[explode('::$', $property)[1]] = true;
        }
        if ($site->properties && ($site->type->has('parent') || $site->type->has('self') && $class === '\\')) {
            $this->unwatched[$site->id] = true;
            $this->entries[$site->id]['type'][] = ['object'];
        }
    }

    /** Each is a static property of its own, which PHP increments in one instruction. */
    public static function counter(int $number): string {
        return "\\Gradcheck\\Counts::\$c$number";
    }

    public function read_counter(Site $site): int {
        return $this->entries[$site->id]['counter'] + count($site->type->alternatives);
    }

    /**
     * Spares the commonest conversion a call. $misfit deals with a value that does not have the type, but for
     * an int that becomes a float it does so once in a period, and later ones take $again.
     */
    public function widening(Site $site, string $variable, string $misfit, string $again): string {
        if (!$site->type->has('float') || $site->type->has('int')) {
            return $misfit;
        }
        $counter = $this->read_counter($site) + 1;
        $first = self::WATCH . "::widening($site->id, $counter)";
        return "(\\is_int($variable) && (" . self::counter($counter) . "++ || $first) ? $again : $misfit)";
    }

    /** An expression that counts the variable if it has the site's type, and is then true. Otherwise it is $otherwise. */
    public function check(Site $site, string $variable, string $otherwise): string {
        $code = $otherwise;
        foreach (array_reverse($site->type->tests(), true) as $alternative => $test) {
            $counter = $this->entries[$site->id]['counter'] + $alternative;
            $count = self::counter($counter) . '++ || ' . self::WATCH . "::first($site->id, $counter, $variable)";
            $code = '(' . str_replace('@', $variable, $test) . " ? $count : $code)";
        }
        return $code;
    }

    /**
     * The code before and after an expression, that checks its value and yields it.
     *
     * @return array{string, string}
     */
    public function around(Site $site): array {
        $value = '$__gradcheck';
        $misfit = $this->widening($site, $value, self::WATCH . "::misfit($site->id, $value, __FILE__)", 'true');
        [$before, $after] = explode($value, $this->check($site, $value, $misfit), 2);
        return ["($before($value = (", "))$after ? $value : $value)"];
    }
}
