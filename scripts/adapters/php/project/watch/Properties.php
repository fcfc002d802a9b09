<?php
declare(strict_types=1);

namespace Gradcheck;

use PhpParser\Node;
use PhpParser\Node\{Expr, Stmt};

/** Watches the values that are stored in properties, and a class's reading of its own. */
final class Properties {
    /** @var array<string, Site> those that the class being visited declares */
    private array $own = [];
    private bool $in_class = false;
    private bool $in_string = false;

    /** @param array<int, Site> $sites by the start of the type */
    public function __construct(
        private readonly string $file,
        private readonly array $sites,
        private readonly Plan $plan,
        private readonly Edits $edits,
        private readonly Uses $uses,
    ) {}

    public function within(Stmt\ClassLike $class, \Closure $visit): void {
        $outer = [$this->own, $this->in_class];
        [$this->own, $this->in_class] = [[], true];
        foreach ([...$class->getProperties(), ...($class->getMethod('__construct')->params ?? [])] as $declaration) {
            $site = $this->sites[$declaration->type?->getStartFilePos() ?? -1] ?? null;
            if ($site && !empty($declaration->hooks)) {
                $this->plan->unwatched[$site->id] = true;
                $this->plan->properties = array_diff($this->plan->properties, [$site->id]);
                continue;
            }
            foreach ($site->properties ?? [] as $property) {
                $this->own[explode('::$', $property)[1]] = $site;
            }
        }
        $visit();
        [$this->own, $this->in_class] = $outer;
    }

    /** Within a string, `$this` cannot give way to an expression. */
    public function in_string(\Closure $visit): void {
        [$outer, $this->in_string] = [$this->in_string, true];
        $visit();
        $this->in_string = $outer;
    }

    private function own_site(Node $node): ?Site {
        if (!$node instanceof Expr || !Uses::can_follow($node) || $node instanceof Expr\PropertyFetch && !Syntax::is_this($node->var)) {
            return null;
        }
        return $this->own[$node->name->name] ?? null;
    }

    /** Notes on a node's operands how they are used. */
    public function mark_operands(Node $node): void {
        $this->mark_optional($node);
        $reads = $node instanceof Expr\BinaryOp || $node instanceof Expr\MethodCall || $node instanceof Expr\Ternary
            || $node instanceof Expr\BooleanNot || $node instanceof Expr\Isset_ || $node instanceof Stmt\If_
            || $node instanceof Expr\ArrayDimFetch && $node->getAttribute('only read');
        foreach ($reads ? Syntax::children($node) : [] as $operand) {
            $operand->setAttribute('only read', true);
        }
    }

    /** Marks those that need not have a value yet. */
    private function mark_optional(Node $node): void {
        $operands = match (true) {
            $node instanceof Expr\Isset_, $node instanceof Stmt\Unset_ => $node->vars,
            $node instanceof Expr\Empty_ => [$node->expr],
            $node instanceof Expr\BinaryOp\Coalesce => [$node->left],
            $node instanceof Expr\Assign, $node instanceof Expr\AssignOp\Coalesce => [$node->var],
            $node instanceof Expr\AssignRef => [$node->var, $node->expr],
            $node instanceof Stmt\Foreach_ => [$node->keyVar, $node->valueVar],
            $node instanceof Node\Arg => [$node->value], // it may be passed by reference
            $node->getAttribute('optional', false) => array_filter(Syntax::children($node), fn(Node $part): bool => $part !== ($node->dim ?? null)),
            default => [],
        };
        foreach ($operands as $operand) {
            if (!$operand instanceof Expr\CallLike) {
                $operand?->setAttribute('optional', true);
            }
        }
    }

    public function watch_read(Node $node): void {
        $site = $this->own_site($node);
        if ($site?->kind !== 'property' || $this->in_string || $node->getAttribute('stored')) {
            return;
        }
        $counter = $this->plan->read_counter($site);
        $place = $node->var ?? $node->class;
        $holder = $node instanceof Expr\PropertyFetch ? '$this' : "$place::class";
        $needed = var_export(!$node->getAttribute('optional'), true);
        $read = Plan::WATCH . "::read($site->id, $counter, $holder, self::class, '$node->name', $needed)";
        $call = $node->getAttribute('only read') ? '' : Plan::WATCH . '::same'; // PHP writes through a call, but not through a conditional
        $this->edits->replace($place->getStartFilePos(), Syntax::end($place), "$call(" . Plan::counter($counter) . " ? $holder : $read)");
    }

    /** @return array{string, string} the code to put before and after the assigned expression */
    public function watch_write(Expr\Assign|Expr\AssignOp $assignment): array {
        $target = $assignment->var;
        if (!Uses::can_follow($target) || !isset($this->plan->property_names[$target->name->name])) {
            return ['', ''];
        }
        $site = $this->own_site($target);
        if (!$assignment instanceof Expr\Assign && !$assignment instanceof Expr\AssignOp\Coalesce) {
            return $this->watch_update($assignment, $site);
        }
        $target->setAttribute('stored', true);
        if ($site) {
            return $site->type->is_scalar() ? $this->plan->around($site) : [Plan::WATCH . "::store($site->id, __FILE__, ", ')'];
        }
        if ($target instanceof Expr\StaticPropertyFetch) {
            $this->uses->note_unseen($target->name->name, $this->file);
            return ['', ''];
        }
        return [$this->store_in($target), ')'];
    }

    private function store_in(Expr\PropertyFetch $target): string {
        $scope = $this->in_class ? 'self::class' : "''";
        return Plan::WATCH . "::store_in(\${$target->var->name} ?? null, '$target->name', $scope, __FILE__, ";
    }

    /**
     * For `+=` and the like. On two numbers the operation has no effects, so it is done once more, to see its result.
     *
     * @return array{string, string}
     */
    private function watch_update(Expr\AssignOp $update, ?Site $site): array {
        $target = $update->var;
        $keeps_type = $update instanceof Expr\AssignOp\Concat && $site?->type->has('string')
            || $update instanceof Expr\AssignOp\Plus && $site?->type->alternatives === [['array']];
        if ($keeps_type) {
            return ['', ''];
        }
        $operator = ['Plus' => '+', 'Minus' => '-', 'Mul' => '*', 'Div' => '/'][substr($update->getType(), strlen('Expr_AssignOp_'))] ?? null;
        if (!$site || !$operator || array_diff(array_column($site->type->alternatives, 0), ['int', 'float', 'null'])) {
            $this->uses->note_unseen($target->name->name, $this->file);
            return ['', ''];
        }
        $old = $target instanceof Expr\PropertyFetch ? "\$this->$target->name" : "$target->class::\$$target->name";
        $divisible = $operator === '/' ? ' && $__operand != 0' : '';
        [$before, $after] = $this->plan->around($site);
        return ['(\is_numeric($__operand = (', "))$divisible && $before($old ?? 0) $operator \$__operand$after ? \$__operand : \$__operand)"];
    }
}
