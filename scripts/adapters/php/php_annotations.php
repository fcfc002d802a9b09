<?php
// Lists the declared types of a PHP file for `gradcheck audit`, as JSON with byte offsets.
// Each loosens to `mixed`: with no type at all, a property would start as null and could not be readonly.
//
//   php php_annotations.php FILE [FOLDER...]
//
// The parser is that of a Composer project at or above a FOLDER, or else the system's.
declare(strict_types=1);

use Gradcheck\{Declarations, Edits, Site};
use PhpParser\{Error as SyntaxError, Node, NodeFinder, NodeTraverser, NodeVisitor\NameResolver};

require __DIR__ . '/php_demands.php';
require __DIR__ . '/php_parser.php';
require __DIR__ . '/project/autoload.php';

const NOT_LOOSENED = ['mixed', 'never', 'void'];

function fail(string $message, int $status): never {
    fwrite(STDERR, "$message\n");
    exit($status);
}

function declared_type(Node $node, Demands $demands): ?Node {
    if ($node instanceof Node\Stmt\ClassMethod && $demands->fixes_result($node)) {
        return null;
    }
    if ($node instanceof Node\FunctionLike) {
        return $node->getReturnType();
    }
    if ($node instanceof Node\Param || $node instanceof Node\Stmt\Property || $node instanceof Node\Stmt\ClassConst) {
        return $node->type ?? null;
    }
    return null;
}

function can_loosen(?Node $type): bool {
    if ($type instanceof Node\Identifier) {
        return !in_array($type->toLowerString(), NOT_LOOSENED, true);
    }
    return $type !== null;
}

/** @return array{start: int, end: int, loosened: string, key: string, removal: array} */
function annotation(Site $site, string $source): array {
    [$start, $end] = [$site->start, $site->end];
    $space = preg_match('/\w/', $source[$start - 1]) ? ' ' : ''; // as in `public?int $x`
    $loosened = $space . 'mixed' . Edits::breaks($site->text);
    return ['start' => $start, 'end' => $end, 'loosened' => $loosened, 'key' => $site->key, 'removal' => $site->removal()];
}

/** An edit that keeps PHP from deprecating the method, should it turn out to override one of PHP's. */
function excuse(Node\Stmt\ClassMethod $method): array {
    $start = $method->getStartFilePos();
    return ['start' => $start, 'end' => $start, 'text' => '#[\ReturnTypeWillChange] '];
}

function listing(string $source): array {
    $traverser = new NodeTraverser();
    $traverser->addVisitor(new NameResolver());
    $tree = $traverser->traverse(parser()->parse($source));
    $sites = (new Declarations($tree, $source))->sites;
    $nodes = (new NodeFinder())->findInstanceOf($tree, Node::class);
    $demands = new Demands(array_values(array_filter($nodes, fn(Node $node) => $node instanceof Node\Stmt\ClassLike)));
    $types = array_filter(array_map(fn(Node $node) => declared_type($node, $demands), $nodes), can_loosen(...));
    $annotations = array_map(fn(Node $type): array => annotation($sites[$type->getStartFilePos()], $source), $types);
    usort($annotations, fn(array $a, array $b): int => $a['start'] <=> $b['start']);
    $doubtful = array_filter($demands->doubtful, fn(Node $method) => can_loosen($method->returnType));
    return ['annotations' => $annotations, 'edits' => array_map(excuse(...), array_values($doubtful))];
}

/** Says why the parser failed. PHP's own verdict tells a faulty file from a parser that is too old. */
function refuse(string $path, string $source, Throwable $error, string $copy): never {
    $message = "$path: {$error->getMessage()}";
    if ($error instanceof SyntaxError) {
        $column = $error->hasColumnInfo() ? ':' . $error->getStartColumn($source) : '';
        $message = "$path:{$error->getStartLine()}$column: {$error->getRawMessage()}";
    }
    exec(escapeshellarg(PHP_BINARY) . ' -l ' . escapeshellarg($path) . ' 2>&1', $said, $status);
    if ($status === 0) {
        $message .= "\nPHP accepts this file, so the php-parser in $copy is too old: " . HOW_TO_GET_A_PARSER;
    }
    fail($message, 2);
}

if ($argc < 2) {
    fail('usage: php php_annotations.php FILE [FOLDER...]', 2);
}
error_reporting(E_ALL & ~E_DEPRECATED); // of an old parser, by a new PHP
if (!extension_loaded('tokenizer')) {
    fail("php-parser needs PHP's tokenizer extension, which " . PHP_BINARY . ' lacks', 127);
}
$copy = load_parser(array_values(array_filter(array_slice($argv, 2))))
    ?? fail('php-parser was not found: ' . HOW_TO_GET_A_PARSER . ", or install Debian's php-parser", 127);

$path = $argv[1];
$source = is_file($path) ? @file_get_contents($path) : false;
if ($source === false) {
    fail("$path: cannot be read", 2);
}
try {
    echo json_encode(listing($source), JSON_INVALID_UTF8_SUBSTITUTE), "\n";
} catch (Throwable $error) {
    refuse($path, $source, $error, $copy);
}
