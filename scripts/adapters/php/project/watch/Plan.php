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
        $this->counters += count($site->type->alternatives) + 1; // the last is for reading a property
        foreach ($site->properties as $property) {
            $this->properties[$property] = $site->id;
            $this->property_names[explode('::$', $property)[1]] = true;
        }
        if ($site->properties && ($site->type->has('parent') || $site->type->has('self') && $class === '\\')) {
            $this->unwatched[$site->id] = true;
            $this->entries[$site->id]['type'][] = ['object'];
        }
    }

    public function read_counter(Site $site): int {
        return $this->entries[$site->id]['counter'] + count($site->type->alternatives);
    }

    /** An expression that counts the variable if it has the site's type, and is then true. Otherwise it is $otherwise. */
    public function check(Site $site, string $variable, string $otherwise): string {
        $code = $otherwise;
        foreach (array_reverse($site->type->tests(), true) as $alternative => $test) {
            $counter = $this->entries[$site->id]['counter'] + $alternative;
            $count = self::WATCH . "::\$counts[$counter]++ || " . self::WATCH . "::first($site->id, $counter, $variable)";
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
        [$before, $after] = explode($value, $this->check($site, $value, self::WATCH . "::misfit($site->id, $value, __FILE__)"), 2);
        return ["($before($value = (", "))$after ? $value : $value)"];
    }
}
