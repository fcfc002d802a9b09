<?php
declare(strict_types=1);

namespace Gradcheck;

/** A class, interface, trait or enum, with the members that its relatives must agree with. */
final class Shape {
    /** @var array<string, Member> by `method()` in lower case, `$property` or `CONSTANT` */
    public array $members = [];

    /** @param list<string> $parents what it extends, implements and uses */
    public function __construct(public readonly string $name, public readonly array $parents, public readonly bool $trait = false) {}

    public static function built_in(string $name): ?self {
        if (!class_exists($name, false) && !interface_exists($name, false)) {
            return null;
        }
        $class = new \ReflectionClass($name);
        if (!$class->isInternal()) {
            return null;
        }
        $shape = new self($name, []);
        foreach ($class->getMethods(\ReflectionMethod::IS_PUBLIC | \ReflectionMethod::IS_PROTECTED) as $method) {
            $type = $method->getReturnType() ?? $method->getTentativeReturnType();
            if ($type) {
                $shape->members[strtolower($method->name) . '()'] = new Member(['result' => (string) $type], $method->isAbstract());
            }
        }
        foreach ($class->getProperties(\ReflectionProperty::IS_PUBLIC | \ReflectionProperty::IS_PROTECTED) as $property) {
            if ($property->hasType()) {
                $shape->members['$' . $property->name] = new Member(['value' => (string) $property->getType()]);
            }
        }
        return $shape;
    }
}
