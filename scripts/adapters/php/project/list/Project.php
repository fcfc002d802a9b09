<?php
declare(strict_types=1);

namespace Gradcheck;

use PhpParser\Error as SyntaxError;

/** The sites of the audited files, read together with the project's other files, which may inherit from them. */
final class Project {
    /** @var array<string, array<int, Site>> by file and the start of the type; none that PHP demands */
    public array $sites = [];
    /** @var array<string, array{line: int, column: int, message: string}> by file */
    private array $errors = [];
    /** @var array<string, array<int, Site>> as $sites, with those that PHP demands */
    private array $declared;
    private string $parser_copy;

    /** @param ?Uses $uses is shown each file as it is read */
    public function __construct(private readonly Request $request, public readonly ?Uses $uses = null) {
        $this->load_parser();
        $audited = array_flip($request->files);
        $shapes = [];
        foreach (array_unique([...$request->files, ...Files::own()]) as $file) {
            array_push($shapes, ...$this->read($file, isset($audited[$file])));
        }
        (new Inheritance($shapes))->settle();
        $this->declared = $this->sites;
        $id = 0;
        foreach ($this->sites as $file => $sites) {
            $this->sites[$file] = array_filter($sites, fn(Site $site): bool => !$site->demanded);
            foreach ($this->sites[$file] as $site) {
                $site->file = (string) $file;
                $site->id = $id++;
            }
        }
    }

    private function load_parser(): void {
        if (!extension_loaded('tokenizer')) {
            throw new Refusal("php-parser needs PHP's tokenizer extension, which " . PHP_BINARY . ' lacks');
        }
        $this->parser_copy = \load_parser(['.', $this->request->origin])
            ?? throw new Refusal('php-parser was not found: ' . \HOW_TO_GET_A_PARSER . ", or install Debian's php-parser");
        gc_disable(); // the trees have no cycles, and scanning them takes as long as parsing
    }

    /** @return list<Shape> */
    private function read(string $file, bool $audited): array {
        $source = Files::read($file);
        try {
            $tree = Syntax::parse($source);
        } catch (SyntaxError $error) {
            if ($audited) {
                $this->errors[$file] = $this->describe($error, $file, $source);
            }
            return [];
        }
        $declarations = new Declarations($tree, $source, $audited);
        $this->uses?->read($tree, $source, $file, $audited);
        if ($audited) {
            $this->sites[$file] = $declarations->sites;
        }
        return $declarations->shapes;
    }

    /** PHP's own verdict tells a faulty file from a parser that is too old. */
    private function describe(SyntaxError $error, string $file, string $source): array {
        $message = $error->getRawMessage();
        exec(escapeshellarg(PHP_BINARY) . ' -l ' . escapeshellarg("./$file") . ' 2>&1', $said, $status);
        if ($status === 0) {
            $message .= ". PHP accepts this file, so the php-parser in $this->parser_copy is too old: " . \HOW_TO_GET_A_PARSER;
        }
        $column = $error->hasColumnInfo() ? $error->getStartColumn($source) : 1;
        return ['line' => max(1, $error->getStartLine()), 'column' => $column, 'message' => $message];
    }

    /** @return list<Site> in the order of their ids */
    public function all_sites(): array {
        return array_merge(...array_values($this->sites));
    }

    /** @return array<int, list<Site>> by the object id of their leader */
    public function groups(): array {
        $groups = [];
        foreach ($this->all_sites() as $site) {
            $groups[spl_object_id($site->leader())][] = $site;
        }
        return $groups;
    }

    public function listing(): \Generator {
        foreach ($this->request->files as $file) {
            if (isset($this->errors[$file])) {
                yield ['file' => $file, 'error' => $this->errors[$file]];
            } else {
                yield ['file' => $file, 'annotations' => array_map(self::annotation(...), array_values($this->declared[$file])), 'edits' => []];
            }
        }
    }

    /**
     * One that PHP demands loosens to itself. It is listed so that --diff knows that it stood there.
     *
     * @return array<string, mixed>
     */
    private static function annotation(Site $site): array {
        $removal = $site->demanded ? ['start' => $site->start, 'end' => $site->end, 'text' => $site->text] : $site->removal();
        $annotation = [
            'start' => $removal['start'], 'end' => $removal['end'], 'loosened' => $removal['text'],
            'shown' => ['start' => $site->start, 'end' => $site->end], 'key' => $site->key, 'removal' => $removal,
        ];
        if ($site->grouped) {
            $annotation['group'] = "{$site->leader()->file} {$site->leader()->key}";
        }
        if ($site->suspect) {
            $annotation['suspect'] = true;
        }
        return $annotation;
    }
}
