<?php
// Finds and loads nikic/php-parser, version 4 or 5.
declare(strict_types=1);

use PhpParser\{Lexer, Parser, ParserFactory};

const HOW_TO_GET_A_PARSER = 'run `composer require --dev nikic/php-parser` in the project, '
    . 'or `composer global require nikic/php-parser`';
const IN_VENDOR = 'nikic/php-parser/lib/PhpParser';

/** Where Composer would have put it for a project at or above $folder. One that anybody may write is no project. */
function project_copies(string $folder): Generator {
    for ($folder = realpath($folder); $folder && $folder !== dirname($folder); $folder = dirname($folder)) {
        if (fileperms($folder) & 0o002) {
            continue;
        }
        $settings = json_decode((string) @file_get_contents("$folder/composer.json"), true);
        $vendor = getenv('COMPOSER_VENDOR_DIR') ?: $settings['config']['vendor-dir'] ?? 'vendor';
        yield (str_starts_with($vendor, '/') ? $vendor : "$folder/$vendor") . '/' . IN_VENDOR;
    }
}

function system_copies(): Generator {
    $home = getenv('HOME');
    $configuration = getenv('XDG_CONFIG_HOME') ?: "$home/.config";
    foreach (array_filter([getenv('COMPOSER_HOME'), "$configuration/composer", "$home/.composer"]) as $composer) {
        yield "$composer/vendor/" . IN_VENDOR;
    }
    foreach ([...explode(PATH_SEPARATOR, get_include_path()), '/usr/share/php'] as $folder) {
        if (str_starts_with($folder, '/')) {
            yield from ["$folder/PhpParser5", "$folder/PhpParser"];
        }
    }
}

/**
 * Loads the first copy that the projects around $folders have, or else the system, and returns its folder.
 * A project's own autoloader is not used, since it runs the project's code.
 *
 * @param list<string> $folders
 */
function load_parser(array $folders): ?string {
    foreach ([...array_map(project_copies(...), $folders), system_copies()] as $copies) {
        foreach ($copies as $copy) {
            if (is_file("$copy/Node/UnionType.php")) { // older ones know nothing of PHP 8
                spl_autoload_register(fn(string $class) => load_class($copy, $class));
                return $copy;
            }
        }
    }
    return null;
}

function load_class(string $copy, string $class): void {
    $file = $copy . strtr(substr($class, strlen('PhpParser')), '\\', '/') . '.php';
    if (str_starts_with($class, 'PhpParser\\') && is_file($file)) {
        require_once $file;
    }
}

function parser(): Parser {
    $factory = new ParserFactory();
    if (!method_exists($factory, 'create')) {
        return $factory->createForNewestSupportedVersion();
    }
    $lexer = new Lexer\Emulative(['usedAttributes' => ['startLine', 'startFilePos', 'endFilePos']]);
    return $factory->create(ParserFactory::ONLY_PHP7, $lexer);
}
