<?php
declare(strict_types=1);

namespace Gradcheck;

use PhpParser\{Node, NodeTraverser, NodeVisitor\NameResolver, Parser};
use PhpParser\Node\{Expr, Scalar, Stmt};

/** Questions about syntax trees, with the same answers for php-parser 4 and 5. */
final class Syntax {
    /** A pattern for one space or comment. */
    public const BLANK = '(?:\s|/\*.*?\*/|(?://|\#(?!\[))[^\r\n]*+)';

    private static ?Parser $parser = null;

    /** @return list<Node> with their names resolved */
    public static function parse(string $source): array {
        $traverser = new NodeTraverser();
        $traverser->addVisitor(new NameResolver());
        return $traverser->traverse((self::$parser ??= \parser())->parse($source));
    }

    /** @return list<Node> */
    public static function children(Node $node): array {
        $children = [];
        foreach ($node->getSubNodeNames() as $name) {
            $part = $node->$name;
            if ($part instanceof Node) {
                $children[] = $part;
            } elseif (is_array($part)) {
                foreach ($part as $item) {
                    if ($item instanceof Node) {
                        $children[] = $item;
                    }
                }
            }
        }
        return $children;
    }

    public static function end(Node $node): int {
        return $node->getEndFilePos() + 1;
    }

    public static function text(Node $node, string $source): string {
        return substr($source, $node->getStartFilePos(), self::end($node) - $node->getStartFilePos());
    }

    /** Whether a node passes the test, apart from those of inner functions and classes. */
    private static function contains(Node $node, \Closure $test): bool {
        foreach (self::children($node) as $child) {
            if ($child instanceof Node\FunctionLike || $child instanceof Stmt\ClassLike) {
                continue;
            }
            if ($test($child) || self::contains($child, $test)) {
                return true;
            }
        }
        return false;
    }

    public static function is_generator(Node\FunctionLike $function, string $source): bool {
        return stripos(self::text($function, $source), 'yield') !== false
            && self::contains($function, fn(Node $node): bool => $node instanceof Expr\Yield_ || $node instanceof Expr\YieldFrom);
    }

    /** Whether the body would do something else in a closure of its own. */
    public static function knows_its_frame(Node\FunctionLike $function): bool {
        return self::contains($function, fn(Node $node): bool => $node instanceof Stmt\Static_
            || $node instanceof Scalar\MagicConst\Function_ || $node instanceof Scalar\MagicConst\Method
            || $node instanceof Node\Name && preg_match('/^(func_(get|num)_args?|debug_(print_)?backtrace)$/i', $node->getLast()));
    }

    public static function defaults_to_null(Node\Param $parameter): bool {
        return $parameter->default instanceof Expr\ConstFetch && $parameter->default->name->toLowerString() === 'null';
    }

    public static function is_this(Node $node): bool {
        return $node instanceof Expr\Variable && $node->name === 'this';
    }

    /** @return list<string> */
    public static function parents(Stmt\ClassLike $class): array {
        $extends = $class->extends ?? [];
        $names = [...(is_array($extends) ? $extends : [$extends]), ...($class->implements ?? [])];
        foreach ($class->getTraitUses() as $use) {
            array_push($names, ...$use->traits);
        }
        return array_map(fn(Node\Name $name): string => $name->toString(), $names);
    }
}
