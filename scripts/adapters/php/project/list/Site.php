<?php
declare(strict_types=1);

namespace Gradcheck;

/** One declared type. Its span is that of the type alone. */
final class Site {
    public string $file = '';
    public int $id = 0;
    /** Where its removal starts, which for a result is at the colon. */
    public int $from;
    /** Where its removal ends. */
    public int $to;
    /** What must stand in its place, where PHP allows no bare declaration. */
    public string $loosest = '';
    /** The line breaks of the removed text. */
    public string $breaks = '';
    public bool $suspect = false;
    /** Of a method without a body, so that no value ever passes it. */
    public bool $abstract = false;
    /** PHP would refuse the program without it. */
    public bool $demanded = false;
    /** Whether a parameter's check can be moved into the body of its function. */
    public bool $movable = true;
    /** Of a parameter: constructor, method, private or function. */
    public string $callee = '';
    /** @var list<string> the properties that it declares, as `Class::$name` */
    public array $properties = [];
    public bool $private = false;
    /** @var list<int> where a default could be added to each of those properties */
    public array $default_places = [];
    private ?Site $leader = null;
    public bool $grouped = false;

    /** @param string $kind parameter, result, property or constant */
    public function __construct(
        public readonly string $kind,
        public readonly string $key,
        public readonly int $start,
        public readonly int $end,
        public readonly string $text,
        public readonly Type $type,
    ) {
        $this->from = $start;
        $this->to = $end;
    }

    /** The site that stands for all those that must agree with this one. */
    public function leader(): Site {
        $site = $this;
        while ($site->leader) {
            $site = $site->leader;
        }
        return $site;
    }

    public function join(Site $other): void {
        [$mine, $theirs] = [$this->leader(), $other->leader()];
        if ($mine !== $theirs) {
            $theirs->leader = $mine;
            $this->grouped = $other->grouped = true;
        }
    }

    /** @return array{start: int, end: int, text: string} */
    public function removal(): array {
        if ($this->loosest !== '') {
            return ['start' => $this->start, 'end' => $this->end, 'text' => $this->loosest . Edits::breaks($this->text)];
        }
        return ['start' => $this->from, 'end' => $this->to, 'text' => $this->breaks];
    }

    /** Where the annotation starts, as gradcheck knows it. */
    public function place(): int {
        return $this->removal()['start'];
    }
}
