<?php
declare(strict_types=1);

namespace Gradcheck;

/** What gradcheck asks for. The current folder is the scratch copy of the project's root. */
final class Request {
    public readonly string $origin;
    public readonly string $work;
    /** @var list<string> */
    public readonly array $files;
    public readonly ?string $run;
    public readonly ?string $junit;
    public readonly ?string $records;
    /** @var ?list<string> */
    public readonly ?array $tests;
    /** @var list<array{file: string, start: int, status: string, seen: list<string>}> */
    public readonly array $sites;

    /** @param bool $strict whether the audited files are to be judged as if they declared strict_types */
    public function __construct(string $path, public readonly bool $strict) {
        $fields = json_decode(Files::read($path), true);
        if (!isset($fields['origin'], $fields['work'], $fields['files'])) {
            throw new Refusal("$path: a request needs origin, work and files");
        }
        $this->origin = $fields['origin'];
        $this->work = $fields['work'];
        $this->files = $fields['files'];
        $this->run = $fields['run'] ?? null;
        $this->junit = $fields['junit'] ?? null;
        $this->records = $fields['records'] ?? null;
        $this->tests = $fields['tests'] ?? null;
        $this->sites = $fields['sites'] ?? [];
    }
}
