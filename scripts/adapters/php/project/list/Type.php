<?php
declare(strict_types=1);

namespace Gradcheck;

use PhpParser\Node;

/** A declared type, as a union of intersections. Built-in names are in lower case, and classes start with a backslash. */
final class Type {
    private const TESTS = [
        'int' => '\is_int(@)', 'float' => '\is_float(@)', 'string' => '\is_string(@)', 'bool' => '\is_bool(@)',
        'array' => '\is_array(@)', 'object' => '\is_object(@)', 'iterable' => '\is_iterable(@)', 'callable' => '\is_callable(@)',
        'null' => 'null === @', 'false' => 'false === @', 'true' => 'true === @', 'mixed' => '(null === @ || true)',
    ];

    /** @param list<list<string>> $alternatives */
    private function __construct(public readonly array $alternatives) {}

    public static function of(Node $node, bool $or_null = false): self {
        $alternatives = self::alternatives($node);
        if ($or_null && !in_array(['null'], $alternatives, true) && $alternatives !== [['mixed']]) {
            $alternatives[] = ['null'];
        }
        return new self($alternatives);
    }

    /** @return list<list<string>> */
    private static function alternatives(Node $node): array {
        return match (true) {
            $node instanceof Node\NullableType => [...self::alternatives($node->type), ['null']],
            $node instanceof Node\UnionType => array_merge(...array_map(self::alternatives(...), $node->types)),
            $node instanceof Node\IntersectionType => [array_map(self::name(...), $node->types)],
            default => [[self::name($node)]],
        };
    }

    private static function name(Node\Name|Node\Identifier $node): string {
        if ($node instanceof Node\Identifier || $node->isSpecialClassName() || isset(self::TESTS[$node->toLowerString()]) && !$node->isFullyQualified()) {
            return $node->toLowerString();
        }
        return '\\' . $node->toString();
    }

    public function has(string $name): bool {
        return in_array([$name], $this->alternatives, true);
    }

    public function is_scalar(): bool {
        return !array_diff(array_merge(...$this->alternatives), ['int', 'float', 'string', 'bool', 'false', 'true', 'null']);
    }

    /** @return list<string> for each alternative, PHP code that tells whether the value `@` has it */
    public function tests(): array {
        $test = fn(string $name): string => self::TESTS[$name] ?? "@ instanceof $name";
        return array_map(fn(array $names): string => implode(' && ', array_map($test, $names)), $this->alternatives);
    }

    /** On one line, and with the same meaning in any namespace. */
    public function code(): string {
        $parts = array_map(fn(array $names): string => implode('&', $names), $this->alternatives);
        if (count($parts) === 1) {
            return $parts[0];
        }
        return preg_replace('/[^|]+&[^|]+/', '($0)', implode('|', $parts));
    }
}
