<?php
declare(strict_types=1);

namespace Gradcheck;

/** Changes to a source. Those at one offset are made in the order in which they were given. */
final class Edits {
    /** @var list<array{int, int, string}> */
    private array $edits = [];

    public static function breaks(string $text): string {
        return preg_replace('/[^\r\n]+/', '', $text);
    }

    public function insert(int $at, string $text): void {
        $this->edits[] = [$at, $at, $text];
    }

    public function replace(int $start, int $end, string $text): void {
        $this->edits[] = [$start, $end, $text];
    }

    public function apply(string $source): string {
        usort($this->edits, fn(array $a, array $b): int => [$a[0], $a[1]] <=> [$b[0], $b[1]]);
        $result = '';
        $done = 0;
        foreach ($this->edits as [$start, $end, $text]) {
            $result .= substr($source, $done, $start - $done) . $text;
            $done = $end;
        }
        return $result . substr($source, $done);
    }
}
