<?php
declare(strict_types=1);

namespace Gradcheck;

/** Works out which sites must agree, and which are held in place by a declaration that is not audited. */
final class Inheritance {
    /** @var array<string, list<Shape>> by name in lower case; a project may choose between declarations */
    private array $named = [];
    /** @var array<int, array<int, Shape>> */
    private array $families = [];
    /** @var list<array{Site, Site}> each overriding site, with one that it overrides */
    private array $pairs = [];
    private Libraries $libraries;

    /** @param list<Shape> $shapes */
    public function __construct(private readonly array $shapes) {
        $this->libraries = new Libraries();
        foreach ($shapes as $shape) {
            $this->named[strtolower($shape->name)][] = $shape;
        }
    }

    public function settle(): void {
        array_map($this->compare_family(...), $this->shapes);
        do {
            $changed = false;
            foreach ($this->pairs as [$lower, $upper]) {
                $changed = self::pass_on($lower, $upper) || $changed;
            }
        } while ($changed);
        foreach ($this->pairs as [$lower, $upper]) {
            if (!$lower->demanded && !$upper->demanded) {
                $upper->join($lower);
            }
        }
    }

    /** @return array<int, Shape> the shape and all that it inherits from, by object id */
    private function family(Shape $shape): array {
        $id = spl_object_id($shape);
        if (!isset($this->families[$id])) {
            $this->families[$id] = [$id => $shape];
            foreach ($shape->parents as $name) {
                foreach ($this->named[strtolower($name)] ??= $this->libraries->find($name) as $parent) {
                    $this->families[$id] += $this->family($parent);
                }
            }
        }
        return $this->families[$id];
    }

    private function compare_family(Shape $shape): void {
        $declarers = [];
        foreach ($this->family($shape) as $relative) {
            foreach ($relative->members as $name => $member) {
                foreach ($declarers[$name] ?? [] as $earlier) {
                    $this->compare($earlier, $relative, (string) $name);
                }
                $declarers[$name][] = $relative;
            }
        }
    }

    private function compare(Shape $a, Shape $b, string $name): void {
        foreach ([[$a, $b], [$b, $a]] as [$lower, $upper]) {
            if (!$this->overrides($lower, $upper, $name)) {
                continue;
            }
            [$below, $above] = [$lower->members[$name], $upper->members[$name]];
            foreach (array_keys($below->types + $above->types) as $slot) {
                $this->relate($below->type($slot), $above->type($slot), $slot);
            }
        }
    }

    /** For two shapes that meet in one class. */
    private function overrides(Shape $lower, Shape $upper, string $name): bool {
        $abstract = $upper->members[$name]->abstract;
        if (isset($this->family($lower)[spl_object_id($upper)])) {
            return !$upper->trait || $abstract || !str_ends_with($name, '()'); // a class replaces a trait's method freely
        }
        if (isset($this->family($upper)[spl_object_id($lower)])) {
            return false;
        }
        if ($abstract !== $lower->members[$name]->abstract) {
            return $abstract;
        }
        return $abstract || $lower->trait;
    }

    private function relate(Site|string|null $lower, Site|string|null $upper, int|string $slot): void {
        if ($lower instanceof Site && $upper instanceof Site) {
            $this->pairs[] = [$lower, $upper];
        } elseif ($lower instanceof Site && is_string($upper) && !is_int($slot)) {
            if ($slot === 'result' && $upper === 'mixed') {
                $lower->loosest = 'mixed';
            } else {
                $lower->demanded = true;
            }
        } elseif ($upper instanceof Site && is_string($lower)) {
            if ($slot === 'value' || is_int($slot) && $lower !== 'mixed') {
                $upper->demanded = true;
            }
        }
    }

    /** What holds a result holds those below it, and what holds a property holds all. Tells whether that was news. */
    private static function pass_on(Site $lower, Site $upper): bool {
        $state = fn(): array => [$lower->demanded, $upper->demanded, $lower->loosest, $upper->loosest];
        $before = $state();
        if ($lower->properties && $upper->properties) {
            $lower->demanded = $upper->demanded = $lower->demanded || $upper->demanded;
            if ($lower->loosest !== '' || $upper->loosest !== '') {
                $lower->loosest = $lower->loosest ?: ' mixed';
                $upper->loosest = $upper->loosest ?: ' mixed';
            }
        } elseif ($lower->kind !== 'parameter') {
            $lower->demanded = $lower->demanded || $upper->demanded;
            $lower->loosest = $lower->loosest ?: $upper->loosest;
        }
        return $state() !== $before;
    }
}
