<?php
declare(strict_types=1);

namespace Gradcheck;

/** What inheritance needs to know of a method, property or constant. */
final class Member {
    /**
     * @param array<int|string, Site|string> $types by a parameter's position, or under `result` or `value`;
     *                                              one that is no site is given by its name
     * @param ?int $variadic the position of the parameter that takes the rest
     */
    public function __construct(
        public readonly array $types,
        public readonly bool $abstract = false,
        public readonly ?int $variadic = null,
    ) {}

    public function type(int|string $slot): Site|string|null {
        if (is_int($slot) && $this->variadic !== null) {
            $slot = min($slot, $this->variadic);
        }
        return $this->types[$slot] ?? null;
    }
}
