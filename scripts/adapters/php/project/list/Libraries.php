<?php
declare(strict_types=1);

namespace Gradcheck;

/** Finds the classes that a project inherits from but does not declare, without running their code. */
final class Libraries {
    /** @var array<string, string> */
    private array $class_map;
    /** @var array<string, list<string>> folders by namespace */
    private array $prefixes;

    public function __construct() {
        $this->class_map = self::composer_table('classmap');
        $this->prefixes = self::composer_table('psr4');
        $this->prefixes[''] = [...($this->prefixes[''] ?? []), ...explode(PATH_SEPARATOR, get_include_path())];
    }

    /** These files of Composer's only return an array. */
    private static function composer_table(string $name): array {
        $file = realpath(Files::vendor() . "/composer/autoload_$name.php");
        return $file ? (array) require $file : [];
    }

    /** @return list<Shape> */
    public function find(string $name): array {
        $built_in = Shape::built_in($name);
        if ($built_in) {
            return [$built_in];
        }
        $file = $this->file_of($name);
        if ($file === null) {
            return [];
        }
        try {
            $source = Files::read($file);
            $shapes = (new Declarations(Syntax::parse($source), $source, false))->shapes;
        } catch (\PhpParser\Error) {
            return [];
        }
        return array_values(array_filter($shapes, fn(Shape $shape): bool => strcasecmp($shape->name, $name) === 0));
    }

    private function file_of(string $name): ?string {
        $files = [$this->class_map[$name] ?? ''];
        foreach ($this->prefixes as $prefix => $folders) {
            foreach (str_starts_with($name, $prefix) ? $folders : [] as $folder) {
                $files[] = "$folder/" . strtr(substr($name, strlen($prefix)), '\\', '/') . '.php';
            }
        }
        return current(array_filter($files, is_file(...))) ?: null;
    }
}
