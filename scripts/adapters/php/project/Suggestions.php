<?php
declare(strict_types=1);

namespace Gradcheck;

/** Widens declared types to take the values that were seen as they are. */
final class Suggestions {
    private const BUILT_IN = ['int', 'float', 'string', 'bool', 'array', 'null'];

    public function __construct(private readonly Project $project) {}

    /** @param list<array{file: string, start: int, seen: list<string>}> $asked */
    public function for_sites(array $asked): \Generator {
        $seen_at = [];
        foreach ($asked as $site) {
            $seen_at[$site['file']][$site['start']] = $site['seen'];
        }
        $edits = [];
        foreach ($this->project->groups() as $group) {
            $lists = array_filter(array_map(fn(Site $site): ?array => $seen_at[$site->file][$site->place()] ?? null, $group), is_array(...));
            foreach ($lists ? $group : [] as $site) {
                $seen = array_unique(array_merge(...$lists));
                $suggested = self::widen($site, $seen);
                yield ['file' => $site->file, 'start' => $site->place(), 'suggested' => $suggested];
                foreach ($suggested !== null && self::is_read_unset($site, $seen) ? $site->default_places : [] as $place) {
                    $edits[$site->file][] = ['start' => $place, 'end' => $place, 'text' => ' = null'];
                }
            }
        }
        foreach ($edits as $file => $list) {
            yield ['file' => (string) $file, 'edits' => $list];
        }
    }

    /** @param array<string> $seen */
    private static function is_read_unset(Site $site, array $seen): bool {
        return $site->default_places && (in_array('uninitialized', $seen, true) || $site->suspect && !self::missing($site, $seen));
    }

    /**
     * @param array<string> $seen
     * @return list<string> those that the site's type does not take, as far as their names tell
     */
    private static function missing(Site $site, array $seen): array {
        $type = $site->type;
        $takes_objects = !$type->is_scalar() && array_diff(array_merge(...$type->alternatives), [...self::BUILT_IN, 'false', 'true']);
        $missing = [];
        foreach (array_diff($seen, ['uninitialized']) as $name) {
            $taken = match ($name) {
                'array' => $type->has('array') || $type->has('iterable') || $type->has('callable'),
                'string' => $type->has('string') || $type->has('callable'),
                'bool' => $type->has('bool') || $type->has('false') || $type->has('true'),
                'int', 'float', 'null' => $type->has($name),
                default => $takes_objects && preg_match('/^[A-Z\\\\]|@anonymous/', $name),
            };
            if (!$taken && !$type->has('mixed')) {
                $missing[] = $name;
            }
        }
        return $missing;
    }

    /** @param array<string> $seen */
    private static function widen(Site $site, array $seen): ?string {
        $missing = self::missing($site, $seen);
        if (self::is_read_unset($site, $seen)) {
            if (!$site->type->has('null') && !$site->type->has('mixed')) {
                $missing[] = 'null';
            }
        } elseif (!$missing) {
            return null;
        }
        if (preg_grep('/^missing$|[^\w\\\\\x80-\xff]/', $missing)) { // no value at all, a resource or an anonymous class
            return null;
        }
        if (!$missing) {
            return $site->text;
        }
        return self::union($site, array_map(fn(string $name): string => in_array($name, self::BUILT_IN, true) ? $name : "\\$name", $missing));
    }

    /** @param list<string> $added */
    private static function union(Site $site, array $added): string {
        $parts = array_map(trim(...), explode('|', ltrim($site->text, '?')));
        if (count($parts) === 1 && str_contains($parts[0], '&')) {
            $parts[0] = "($parts[0])";
        }
        $nullable = $site->type->has('null') || in_array('null', $added, true);
        $parts = array_values(array_unique(array_udiff([...$parts, ...$added], ['null'], strcasecmp(...))));
        $rank = fn(string $name): int => array_flip(self::BUILT_IN)[$name] ?? -1;
        usort($parts, fn(string $a, string $b): int => $rank($a) <=> $rank($b));
        if (!$nullable) {
            return implode('|', $parts);
        }
        if (count($parts) === 1 && !str_contains($parts[0], '&')) {
            return "?$parts[0]";
        }
        return implode('|', [...$parts, 'null']);
    }
}
