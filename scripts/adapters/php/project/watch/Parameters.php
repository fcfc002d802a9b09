<?php
declare(strict_types=1);

namespace Gradcheck;

use PhpParser\Node;

/** PHP converts an argument before the body can see it. So a watched parameter loses its type, and the body does that work. */
final class Parameters {
    /** @param array<int, Site> $sites by the start of the type */
    public function __construct(private readonly string $source, private readonly array $sites, private readonly Plan $plan, private readonly Edits $edits) {}

    private function site(Node\Param $parameter): ?Site {
        $site = $this->sites[$parameter->type?->getStartFilePos() ?? -1] ?? null;
        return $site?->movable ? $site : null;
    }

    /** @return list<string> the expressions that the body must start with */
    public function move_checks(Node\FunctionLike $function): array {
        $checks = [];
        $stores = [];
        foreach ($function->getParams() as $position => $parameter) {
            $site = $this->site($parameter);
            if (!$site) {
                continue;
            }
            $name = $parameter->var->name;
            $start = $parameter->flags ? $parameter->getStartFilePos() : $site->start;
            $this->edits->replace($start, $site->end, Edits::breaks(substr($this->source, $start, $site->end - $start)));
            $this->plan->entries[$site->id] += [
                'position' => $position,
                'name' => $parameter->variadic ? '' : " (\$$name)",
                'line' => self::errors_name_the_parameters_line() ? $parameter->type->getStartLine() : $this->keyword_line($function),
            ];
            $checks[] = $this->check($site, $parameter);
            if ($parameter->flags) {
                $stores[] = "\$this->$name = " . ($parameter->byRef ? '&' : '') . "\$$name";
            }
        }
        return [...$checks, ...$stores];
    }

    private function check(Site $site, Node\Param $parameter): string {
        $variable = '$' . $parameter->var->name;
        $cast = "static fn({$site->type->code()} \$value) => \$value";
        if ($parameter->variadic) {
            $fits = 'static fn($value) => ' . $this->plan->check($site, '$value', 'false');
            return "($variable = " . Plan::WATCH . "::rest($site->id, $variable, $fits, $cast))";
        }
        $misfit = $this->plan->widening($site, $variable, Plan::WATCH . "::argument($site->id, $variable, $cast)", "(float) $variable");
        return $this->plan->check($site, $variable, "($variable = $misfit)");
    }

    /** That depends on the version of PHP. */
    private static function errors_name_the_parameters_line(): bool {
        static $answer;
        try {
            return $answer ?? eval("(function (\nint \$x) {})(null);");
        } catch (\TypeError $error) {
            return $answer = $error->getLine() === 2;
        }
    }

    private function keyword_line(Node\FunctionLike $function): int {
        $attributes = $function->getAttrGroups();
        $start = $function->getStartFilePos();
        $from = $attributes ? Syntax::end(end($attributes)) : $start;
        preg_match('~\G(?:' . Syntax::BLANK . '|public|protected|private|static|final)*+~is', $this->source, $modifiers, 0, $from);
        return $function->getStartLine() + substr_count($this->source, "\n", $start, $from + strlen($modifiers[0]) - $start);
    }

    /** The properties of promoted parameters keep their types, in declarations after the constructor. */
    public function declare_promoted(Node\FunctionLike $function): void {
        foreach ($function->getParams() as $parameter) {
            $site = $this->site($parameter);
            if ($site && $parameter->flags) {
                $modifiers = substr($this->source, $parameter->getStartFilePos(), $site->start - $parameter->getStartFilePos());
                $modifiers = preg_replace('~' . Syntax::BLANK . '+~s', ' ', $modifiers);
                $comment = strtr($parameter->getDocComment()?->getText() ?? '', "\r\n", '  ');
                $this->edits->insert(Syntax::end($function), " $comment $modifiers {$site->type->code()} \${$parameter->var->name};");
            }
        }
    }
}
