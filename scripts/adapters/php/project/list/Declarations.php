<?php
declare(strict_types=1);

namespace Gradcheck;

use PhpParser\Node;
use PhpParser\Node\{Expr, Stmt};

/** The declared types and the classes of one file. It keeps no syntax tree, since those are large. */
final class Declarations {
    private const PRIVATE = 4;
    /** The modifiers that need a type: readonly, and a visibility for writing. */
    private const NEED_A_TYPE = 64 | 128 | 256 | 512;
    private const MAGIC = ['__debuginfo', '__isset', '__serialize', '__set_state', '__sleep', '__tostring'];

    /** @var array<int, Site> by the start of the type, in order */
    public array $sites = [];
    /** @var list<Shape> */
    public array $shapes = [];
    /** @var array<string, int> how often each name has been given */
    private array $names = [];

    /**
     * @param list<Node> $tree
     * @param bool $audited otherwise its types are no sites
     */
    public function __construct(array $tree, private string $source, private readonly bool $audited = true) {
        foreach ($tree as $node) {
            $this->visit($node, '');
        }
        ksort($this->sites);
        $this->source = '';
    }

    private function visit(Node $node, string $owner): void {
        if ($node instanceof Stmt\ClassLike) {
            $this->read_class($node, $owner);
            return;
        }
        if ($node instanceof Stmt\Function_) {
            $owner = $this->unique($node->name->name);
            $this->read_function($node, $owner);
        } elseif ($node instanceof Expr\Closure || $node instanceof Expr\ArrowFunction) {
            $names = array_map(fn(Node\Param $parameter): string => $parameter->var->name, $node->params);
            $owner = $this->unique($owner . '{closure ' . implode(',', $names) . '}');
            $this->read_function($node, $owner);
        }
        $this->visit_children($node, $owner);
    }

    private function visit_children(Node $node, string $owner): void {
        foreach (Syntax::children($node) as $child) {
            $this->visit($child, $owner);
        }
    }

    private function unique(string $name): string {
        $count = $this->names[$name] = ($this->names[$name] ?? 0) + 1;
        return $count === 1 ? $name : "$name#$count";
    }

    private function read_class(Stmt\ClassLike $class, string $owner): void {
        $name = $this->unique($class->name->name ?? $owner . '{class}');
        $full_name = $class->name ? $class->namespacedName->toString() : '';
        $this->shapes[] = $shape = new Shape($full_name, Syntax::parents($class), $class instanceof Stmt\Trait_);
        foreach ($class->stmts as $member) {
            if ($member instanceof Stmt\ClassMethod) {
                $this->read_method($member, $name, $class, $shape);
            } elseif ($member instanceof Stmt\Property && $member->type) {
                $this->read_property($member, $name, $class, $shape);
            } elseif ($member instanceof Stmt\ClassConst && isset($member->type)) {
                $this->read_constant($member, $name, $shape);
            }
        }
    }

    private function read_method(Stmt\ClassMethod $method, string $class_name, Stmt\ClassLike $class, Shape $shape): void {
        $owner = "$class_name::$method->name";
        $name = $method->name->toLowerString();
        $member = $this->read_function($method, $owner);
        if ($member->abstract || !$method->isPrivate() && $name !== '__construct') {
            $shape->members["$name()"] = $member;
        }
        if (in_array($name, self::MAGIC, true) && $member->type('result') instanceof Site) {
            $member->type('result')->demanded = true;
        }
        foreach ($method->params as $position => $parameter) {
            if ($parameter->flags && $parameter->type) {
                $this->declare_property($member->type($position), $parameter->var->name, $parameter->flags, $class, $shape);
            }
        }
        $this->visit_children($method, $owner);
    }

    private function read_function(Node\FunctionLike $function, string $owner): Member {
        $abstract = $function instanceof Stmt\ClassMethod && $function->stmts === null;
        $movable = $this->audited && $this->can_check_in_body($function);
        $types = [];
        $variadic = null;
        foreach ($function->getParams() as $position => $parameter) {
            if ($parameter->variadic) {
                $variadic = $position;
            }
            if ($parameter->type) {
                $types[$position] = $this->read_parameter($function, $position, $owner, $movable);
            }
        }
        if ($function->getReturnType()) {
            $types['result'] = $this->read_result($function->getReturnType(), $owner);
        }
        foreach ($types as $type) {
            if ($type instanceof Site) {
                $type->abstract = $abstract;
            }
        }
        return new Member($types, $abstract, $variadic);
    }

    /** A generator's body starts late, so it has to move into a closure behind the checks. */
    private function can_check_in_body(Node\FunctionLike $function): bool {
        $arrow = $function instanceof Expr\ArrowFunction;
        if (Syntax::is_generator($function, $this->source)) {
            return !$arrow && !$function->returnsByRef() && !Syntax::knows_its_frame($function);
        }
        return !($arrow && $function->returnsByRef());
    }

    private function read_parameter(Node\FunctionLike $function, int $position, string $owner, bool $movable): Site|string {
        $parameter = $function->getParams()[$position];
        $null = Syntax::defaults_to_null($parameter);
        $site = $this->site('parameter', "$owner(\${$parameter->var->name})", $parameter->type, $null);
        if (is_string($site)) {
            return $site;
        }
        $required = fn(Node\Param $later): bool => !$later->default && !$later->variadic;
        $null_before_required = $null && array_filter(array_slice($function->getParams(), $position), $required);
        if ($null_before_required) {
            $this->needs_a_type($site); // PHP deprecates it without one
        }
        $site->movable = $movable && !$null_before_required && !($parameter->flags && ($parameter->attrGroups || !empty($parameter->hooks)));
        $site->callee = match (true) {
            !$function instanceof Stmt\ClassMethod => 'function',
            $function->name->toLowerString() === '__construct' => 'constructor',
            $function->isPrivate() => 'private',
            default => 'method',
        };
        return $site;
    }

    private function read_result(Node $type, string $owner): Site|string {
        $site = $this->site('result', "$owner()", $type);
        if (is_string($site)) {
            return $site;
        }
        do {
            $site->from = strrpos($this->source, ':', $site->from - 1 - strlen($this->source));
            $before = substr($this->source, $site->from, $site->start - $site->from);
        } while (!preg_match('~^:' . Syntax::BLANK . '*+$~sD', $before));
        $site->to = $site->end;
        $site->breaks = Edits::breaks($before . $site->text);
        return $site;
    }

    private function read_property(Stmt\Property $property, string $class_name, Stmt\ClassLike $class, Shape $shape): void {
        $site = $this->site('property', "$class_name::\${$property->props[0]->name}", $property->type);
        foreach ($property->props as $item) {
            $this->declare_property($site, $item->name->name, $property->flags, $class, $shape);
            if ($site instanceof Site && !$item->default && $site->loosest === '' && empty($property->hooks)) {
                $site->default_places[] = Syntax::end($item);
                $site->suspect = $site->suspect || !self::constructor_sets($class, $item->name->name);
            }
        }
        if ($site instanceof Site && $site->loosest !== '' && $site->type->has('mixed')) {
            $site->demanded = true;
        }
        $this->visit_children($property, "$class_name::\${$property->props[0]->name}");
    }

    private function declare_property(Site|string $site, string $name, int $flags, Stmt\ClassLike $class, Shape $shape): void {
        if (!($flags & self::PRIVATE) || $shape->trait) {
            $shape->members['$' . $name] = new Member(['value' => $site]);
        }
        if (is_string($site)) {
            return;
        }
        $site->properties[] = "$shape->name::\$$name";
        $site->private = $flags & self::PRIVATE && !$shape->trait;
        if (($flags | ($class->flags ?? 0)) & self::NEED_A_TYPE) {
            $this->needs_a_type($site);
        }
    }

    private static function constructor_sets(Stmt\ClassLike $class, string $name): bool {
        foreach ($class->getMethod('__construct')->stmts ?? [] as $statement) {
            if (!$statement instanceof Stmt\Expression || !$statement->expr instanceof Expr\Assign) {
                continue;
            }
            $target = $statement->expr->var;
            if ($target instanceof Expr\PropertyFetch && Syntax::is_this($target->var) && ($target->name->name ?? null) === $name) {
                return true;
            }
        }
        return false;
    }

    private function read_constant(Stmt\ClassConst $constant, string $class_name, Shape $shape): void {
        $site = $this->site('constant', "$class_name::{$constant->consts[0]->name}", $constant->type);
        foreach ($constant->consts as $item) {
            $shape->members[$item->name->name] = new Member(['value' => $site]);
        }
    }

    private function needs_a_type(Site $site): void {
        $site->loosest = preg_match('/\w/', $this->source[$site->start - 1]) ? ' mixed' : 'mixed'; // as in `readonly?int $x`
    }

    /** A new site, or just the type's name if there is nothing to loosen. */
    private function site(string $kind, string $key, Node $node, bool $or_null = false): Site|string {
        $type = Type::of($node, $or_null);
        if (!$this->audited || $type->has('void') || $type->has('never') || $type->has('mixed') && $kind !== 'property') {
            return $type->code();
        }
        $site = new Site($kind, $this->unique($key), $node->getStartFilePos(), Syntax::end($node), Syntax::text($node, $this->source), $type);
        $site->to += strspn($this->source, " \t", $site->end);
        $site->breaks = Edits::breaks($site->text);
        return $this->sites[$site->start] = $site;
    }
}
