<?php
declare(strict_types=1);

namespace Gradcheck;

use PhpParser\Node;
use PhpParser\Node\{Expr, Stmt};

/** What the project does that watching cannot follow: writes that are not rewritten, and reflection on parameters. */
final class Uses {
    /** Packages that build objects and call functions by their parameters' types. */
    private const INJECTORS = [
        'illuminate/container', 'laravel/framework', 'symfony/dependency-injection', 'symfony/serializer', 'php-di/php-di',
        'league/container', 'nette/di', 'laminas/laminas-di', 'yiisoft/yii2', 'yiisoft/injector', 'cuyz/valinor',
    ];
    private const REFLECTORS = [
        'constructor' => '/getConstructor\(|[\'"]__construct[\'"]/',
        'method' => '/ReflectionMethod|getMethods?\(|ReflectionParameter\(/',
        'function' => '/ReflectionFunction\b|ReflectionParameter\(/',
    ];

    /** @var array<string, array<string, true>> the files with unseen writes, by the property's name, or `*` for any */
    private array $written = [];
    /** @var array<string, true> the kinds of callee whose parameters are reflected on */
    private array $reflected = [];
    /** @var array<string, true> the functions and methods, in lower case, that take a reference */
    private array $by_reference = [];
    /** @var array<string, array<string, array<string, true>>> the files that pass a property, by its name and the callee's */
    private array $passed = [];
    private bool $sets_by_reflection = false;
    private bool $injects;
    private string $file;
    private bool $audited;

    public function __construct() {
        $vendor = Files::vendor();
        $this->injects = (bool) array_filter(self::INJECTORS, fn(string $package): bool => is_dir("$vendor/$package"));
    }

    /** @param list<Node> $tree */
    public function read(array $tree, string $source, string $file, bool $audited): void {
        [$this->file, $this->audited] = [$file, $audited];
        if (preg_match('/getParameters\(|ReflectionParameter/', $source)) {
            $this->reflected += array_filter(array_map(fn(string $pattern): bool => preg_match($pattern, $source) === 1, self::REFLECTORS));
        }
        if (str_contains($source, 'Reflection') && preg_match('/->set(StaticProperty)?Value\(/', $source)) {
            $this->sets_by_reflection = true;
        }
        array_map($this->visit(...), $tree);
    }

    /** Whether the program may read the parameter's type. */
    public function reflects_on(Site $site): bool {
        return isset($this->reflected[$site->callee]) || $this->injects && $site->callee !== 'private' && !$site->type->is_scalar();
    }

    public function writes_unseen(Site $site): bool {
        foreach ($site->properties as $property) {
            $name = explode('::$', $property)[1];
            $files = ($this->written[$name] ?? []) + ($this->written['*'] ?? []);
            foreach ($site->type->has('array') ? [] : array_intersect_key($this->passed[$name] ?? [], $this->by_reference) as $passers) {
                $files += $passers;
            }
            if ($this->sets_by_reflection || isset($files[$site->file]) || $files && !$site->private || str_starts_with($property, '::') && !$site->private) {
                return true;
            }
        }
        return false;
    }

    /** Whether the assignment's target can be named twice, and its value be wrapped. */
    public static function can_follow(Expr $target): bool {
        if (!($target->name ?? null) instanceof Node\Identifier) {
            return false;
        }
        if ($target instanceof Expr\StaticPropertyFetch) {
            return $target->class instanceof Node\Name && in_array($target->class->toLowerString(), ['self', 'static'], true);
        }
        return $target instanceof Expr\PropertyFetch && $target->var instanceof Expr\Variable && is_string($target->var->name);
    }

    private function visit(Node $node): void {
        if ($node instanceof Expr\Assign || $node instanceof Expr\AssignOp) {
            if (!$this->audited || !self::can_follow($node->var)) {
                $this->note_write($node->var);
            }
        } elseif ($node instanceof Expr\AssignRef) {
            $this->note_write($node->var);
            $this->note_write($node->expr);
        } elseif ($node instanceof Stmt\Foreach_) {
            $this->note_write($node->keyVar);
            $this->note_write($node->valueVar);
        } elseif ($node instanceof Node\FunctionLike) {
            $this->note_references($node);
        } elseif ($node instanceof Expr\CallLike) {
            $this->note_call($node);
        } elseif (!empty($node->byRef) && isset($node->value)) {
            $this->note_write($node->value);
        }
        foreach (Syntax::children($node) as $child) {
            $this->visit($child);
        }
    }

    private function note_references(Node\FunctionLike $function): void {
        if (array_filter($function->getParams(), fn(Node\Param $parameter): bool => $parameter->byRef)) {
            $this->by_reference[strtolower($function->name->name ?? '')] = true;
        }
        foreach ($function->returnsByRef() ? $function->getStmts() ?? [] : [] as $statement) {
            $this->note_write($statement instanceof Stmt\Return_ ? $statement->expr : null);
        }
    }

    private function note_call(Expr\CallLike $call): void {
        $name = $call->name ?? null;
        $callee = match (true) {
            $call instanceof Expr\New_ => '__construct',
            $name instanceof Node\Name => strtolower($name->getLast()),
            $name instanceof Node\Identifier => $name->toLowerString(),
            default => '',
        };
        foreach ($call->getRawArgs() as $position => $argument) {
            $property = self::property_name($argument->value ?? null);
            if ($property === null) {
                continue;
            }
            $this->passed[$property][$callee][$this->file] = true;
            if ($name instanceof Node\Name && function_exists($callee) && ((new \ReflectionFunction($callee))->getParameters()[$position] ?? null)?->isPassedByReference()) {
                $this->passed[$property]['&'][$this->file] = $this->by_reference['&'] = true;
            }
        }
    }

    public function note_unseen(string $name, string $file): void {
        $this->written[$name][$file] = true;
    }

    private function note_write(?Node $target): void {
        if ($target instanceof Expr\List_ || $target instanceof Expr\Array_) {
            foreach ($target->items as $item) {
                $this->note_write($item?->value);
            }
        } elseif (($name = self::property_name($target)) !== null) {
            $this->note_unseen($name, $this->file);
        }
    }

    private static function property_name(?Node $node): ?string {
        if (!$node instanceof Expr\PropertyFetch && !$node instanceof Expr\StaticPropertyFetch) {
            return null;
        }
        return $node->name instanceof Node\Identifier ? $node->name->name : '*';
    }
}
