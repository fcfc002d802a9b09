<?php
// The project helper of the PHP adapters. docs/internals/helpers.md describes its verbs.
//
//   php project.php [--strict] VERB REQUEST
declare(strict_types=1);

namespace Gradcheck;

require __DIR__ . '/php_parser.php';
require __DIR__ . '/project/autoload.php';

function print_lines(iterable $lines): int {
    foreach ($lines as $line) {
        echo json_encode($line, JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE | JSON_THROW_ON_ERROR), "\n";
    }
    return 0;
}

/** @param list<string> $arguments */
function main(array $arguments): int {
    $strict = ($arguments[0] ?? '') === '--strict';
    $arguments = array_slice($arguments, (int) $strict);
    if (count($arguments) !== 2) {
        throw new Refusal('usage: php project.php [--strict] VERB REQUEST');
    }
    $request = new Request($arguments[1], $strict);
    return match ($arguments[0]) {
        'list' => print_lines((new Project($request))->listing()),
        'watch' => print_lines((new Watcher(new Project($request, new Uses()), $request))->rewrite()),
        'suggest' => print_lines((new Suggestions(new Project($request)))->for_sites($request->sites)),
        'describe' => print_lines([['command' => (new Tests($request))->command()]]),
        'build' => StrictTypes::declare_in_all($request->files),
        'test' => (new Tests($request))->run(),
        default => throw new Refusal("$arguments[0] is not a verb of the PHP helper"),
    };
}

error_reporting(E_ALL & ~E_DEPRECATED); // of an old parser, by a new PHP
ini_set('display_errors', 'stderr');
ini_set('log_errors', '0');
ini_set('memory_limit', '-1');
try {
    exit(main(array_slice($argv, 1)));
} catch (Refusal $refusal) {
    fwrite(STDERR, $refusal->getMessage() . "\n");
    exit(2);
}
