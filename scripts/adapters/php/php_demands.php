<?php
// Which result types PHP itself demands: those of magic methods, and of methods that override its own.
declare(strict_types=1);

use PhpParser\Node\Stmt\{Class_, ClassLike, ClassMethod, Trait_};

final class Demands {
    private const MAGIC = ['__debuginfo', '__isset', '__serialize', '__set_state', '__sleep', '__tostring'];

    /** @var array<string, list<ClassLike>> by name in lower case; a file may choose between declarations */
    private array $declared = [];
    /** @var array<int, true> by the object id of a method */
    private array $demanded = [];
    /** @var list<ClassMethod> those that another file could make override one of PHP's */
    public array $doubtful = [];

    /** @param list<ClassLike> $classes all of a file's, with their names resolved */
    public function __construct(array $classes) {
        foreach ($classes as $class) {
            if ($class->name) {
                $this->declared[$class->namespacedName->toLowerString()][] = $class;
            }
        }
        array_map($this->note_demands(...), $classes);
        array_map($this->note_doubts(...), $classes);
    }

    public function fixes_result(ClassMethod $method): bool {
        return in_array($method->name->toLowerString(), self::MAGIC, true) || isset($this->demanded[spl_object_id($method)]);
    }

    /** @return array{list<ClassLike>, list<string>} the class with what it inherits from, and the names not in this file */
    private function family(ClassLike $class): array {
        $here = [$class];
        $elsewhere = [];
        for ($i = 0; $i < count($here); $i++) {
            foreach (self::parents($here[$i]) as $name) {
                $found = $this->declared[$name] ?? [];
                array_push($here, ...array_filter($found, fn($parent) => !in_array($parent, $here, true)));
                if (!$found) {
                    $elsewhere[] = $name;
                }
            }
        }
        return [$here, $elsewhere];
    }

    /** @return list<string> */
    private static function parents(ClassLike $class): array {
        $extends = $class->extends ?? [];
        $names = [...(is_array($extends) ? $extends : [$extends]), ...($class->implements ?? [])];
        foreach ($class->getTraitUses() as $use) {
            array_push($names, ...$use->traits);
        }
        return array_map(fn($name) => $name->toLowerString(), $names);
    }

    private static function is_built_in(string $name): bool {
        return (class_exists($name, false) || interface_exists($name, false)) && (new ReflectionClass($name))->isInternal();
    }

    private static function is_excused(ClassMethod $method): bool {
        foreach ($method->attrGroups as $group) {
            foreach ($group->attrs as $attribute) {
                if ($attribute->name->toLowerString() === 'returntypewillchange') {
                    return true;
                }
            }
        }
        return false;
    }

    /** @param list<string> $built_in */
    private static function overrides_result(ClassMethod $method, array $built_in): bool {
        foreach (array_filter($built_in, fn($name) => method_exists($name, $method->name->name)) as $name) {
            $original = new ReflectionMethod($name, $method->name->name);
            $type = $original->getReturnType() ?? (self::is_excused($method) ? null : $original->getTentativeReturnType());
            if ($type && (string) $type !== 'mixed' && !$original->isPrivate()) {
                return true;
            }
        }
        return false;
    }

    private function note_demands(ClassLike $class): void {
        [$here, $elsewhere] = $this->family($class);
        $built_in = array_filter($elsewhere, self::is_built_in(...));
        foreach ($here as $relative) {
            foreach ($relative->getMethods() as $method) {
                if (self::overrides_result($method, $built_in)) {
                    $this->demanded[spl_object_id($method)] = true;
                }
            }
        }
    }

    /** An unknown parent may extend any class, and an unknown child may implement any interface. */
    private function note_doubts(ClassLike $class): void {
        $possible = get_declared_interfaces();
        $unknown = array_filter($this->family($class)[1], fn($name) => !self::is_built_in($name));
        if ($unknown || $class instanceof Trait_) {
            array_push($possible, ...get_declared_classes());
        } elseif ($class instanceof Class_ && $class->isFinal()) {
            return;
        }
        $built_in = array_filter($possible, self::is_built_in(...));
        foreach ($class->getMethods() as $method) {
            if (!$this->fixes_result($method) && !self::is_excused($method) && self::overrides_result($method, $built_in)) {
                $this->doubtful[] = $method;
            }
        }
    }
}
