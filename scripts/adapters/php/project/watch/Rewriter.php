<?php
declare(strict_types=1);

namespace Gradcheck;

use PhpParser\Node;
use PhpParser\Node\{Expr, Scalar, Stmt};

/** Rewrites one file for watching. Results and properties keep their types, and no line moves. */
final class Rewriter {
    private Edits $edits;
    private Parameters $parameters;
    private Properties $properties;
    /** That of the function being visited, if its `return`s are watched. */
    private ?Site $result = null;

    /** @param array<int, Site> $sites by the start of the type */
    public function __construct(private readonly string $source, string $file, private readonly array $sites, private readonly Plan $plan, Uses $uses) {
        $this->edits = new Edits();
        $this->parameters = new Parameters($source, $sites, $plan, $this->edits);
        $this->properties = new Properties($file, $sites, $plan, $this->edits, $uses);
    }

    /** @param string $runtime is loaded by the file itself, so that any process can run it */
    public function rewrite(string $runtime): string {
        $tree = Syntax::parse($this->source);
        $this->load($tree, 'require_once ' . var_export($runtime, true) . ';');
        array_map($this->visit(...), $tree);
        return $this->edits->apply($this->source);
    }

    /**
     * Puts the code before the first statement that may have something before it, and before its comments.
     *
     * @param list<Node> $statements
     */
    private function load(array $statements, string $code): bool {
        foreach ($statements as $statement) {
            if ($statement instanceof Stmt\Namespace_ || $statement instanceof Stmt\Declare_) {
                if ($this->load($statement->stmts ?? [], $code)) {
                    return true;
                }
            } elseif (!$statement instanceof Stmt\InlineHTML && !$statement instanceof Stmt\Nop) {
                $start = ($statement->getComments()[0] ?? $statement)->getStartFilePos();
                $this->edits->insert($start, substr($this->source, $start, 3) === '<?=' ? "<?php $code ?>" : "$code ");
                return true;
            }
        }
        return false;
    }

    private function visit(Node $node): void {
        if ($node instanceof Stmt\ClassLike) {
            $this->properties->within($node, fn() => $this->visit_children($node));
        } elseif ($node instanceof Node\FunctionLike) {
            $this->visit_function($node);
        } elseif ($node instanceof Stmt\Return_ && $node->expr && $this->result) {
            $this->visit_between($node->expr, ...$this->plan->around($this->result));
        } elseif ($node instanceof Expr\Assign || $node instanceof Expr\AssignOp) {
            $this->properties->mark_operands($node);
            $around = $this->properties->watch_write($node);
            $this->visit($node->var);
            $this->visit_between($node->expr, ...$around);
        } elseif ($node instanceof Scalar || $node instanceof Expr\ShellExec) {
            $this->properties->in_string(fn() => $this->visit_children($node));
        } else {
            $this->properties->mark_operands($node);
            $this->properties->watch_read($node);
            $this->visit_children($node);
        }
    }

    private function visit_children(Node $node): void {
        array_map($this->visit(...), Syntax::children($node));
    }

    private function visit_between(Node $node, string $before, string $after): void {
        $this->edits->insert($node->getStartFilePos(), $before);
        $this->visit($node);
        $this->edits->insert(Syntax::end($node), $after);
    }

    private function visit_function(Node\FunctionLike $function): void {
        if ($function->getStmts() === null) {
            return;
        }
        $outer = $this->result;
        $site = $this->sites[$function->getReturnType()?->getStartFilePos() ?? -1] ?? null;
        $generator = Syntax::is_generator($function, $this->source);
        if ($site && ($function->returnsByRef() || $generator && $function instanceof Expr\ArrowFunction)) {
            $this->plan->unwatched[$site->id] = true;
            $site = null;
        }
        $this->result = $generator ? null : $site;
        $checks = $this->parameters->move_checks($function);
        if ($function instanceof Expr\ArrowFunction) {
            $this->visit_arrow($function, $checks);
        } elseif ($generator) {
            $this->visit_generator($function, $checks, $site);
        } else {
            $this->visit_body($function, $checks, '', $site ? ';' . Plan::WATCH . "::nothing($site->id);" : '');
            $this->parameters->declare_promoted($function);
        }
        $this->result = $outer;
    }

    /** @param list<string> $checks */
    private function visit_arrow(Expr\ArrowFunction $function, array $checks): void {
        [$before, $after] = $this->result ? $this->plan->around($this->result) : ['', ''];
        if ($checks) {
            [$before, $after] = ['((' . implode(' xor ', $checks) . ") && false ? null : ($before", "$after))"];
        }
        $this->visit_between($function->expr, $before, $after);
    }

    /**
     * Arguments are checked at the call, so the body moves into a generator of its own, which shares the variables.
     *
     * @param list<string> $checks
     */
    private function visit_generator(Node\FunctionLike $function, array $checks, ?Site $result): void {
        $record = $result ? Plan::WATCH . "::generator($result->id);" : '';
        if (!$checks) {
            $this->visit_body($function, [], $record, '');
            return;
        }
        $shared = array_map(fn(Node $holder): string => '&$' . $holder->var->name, [...$function->getParams(), ...($function->uses ?? [])]);
        $this->visit_body($function, $checks, "$record return (function () use (" . implode(', ', $shared) . ') {', '})();');
    }

    /** @param list<string> $checks */
    private function visit_body(Node\FunctionLike $function, array $checks, string $opening, string $closing): void {
        $opening = implode(array_map(fn(string $check): string => "$check; ", $checks)) . $opening;
        if ($opening !== '') {
            $this->open_body($function, $opening);
        }
        array_map($this->visit(...), $function->getStmts());
        $this->edits->insert($function->getEndFilePos(), $closing);
    }

    /** The brace moves up to the signature where it can, so that PHP's notices about an argument name the same line. */
    private function open_body(Node\FunctionLike $function, string $code): void {
        $parts = array_filter([...$function->getParams(), ...($function->uses ?? []), $function->getReturnType()]);
        $from = Syntax::end(end($parts));
        preg_match('~\G(?:' . Syntax::BLANK . '|[^{])*+~s', $this->source, $gap, 0, $from);
        $brace = $from + strlen($gap[0]);
        if (strpbrk($gap[0], '/#') !== false) {
            $this->edits->insert($brace + 1, $code);
            return;
        }
        $signature_end = $from + strlen(rtrim($gap[0]));
        $this->edits->replace($signature_end, $brace + 1, ' { ' . $code . substr($this->source, $signature_end, $brace - $signature_end));
    }
}
