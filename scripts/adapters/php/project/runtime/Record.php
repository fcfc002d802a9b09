<?php
declare(strict_types=1);

namespace Gradcheck;

/** What has passed one annotation in this process. Its size is bounded. */
final class Record {
    public string $status = 'exact';
    public int $count = 0;
    /** @var array<string, true> */
    private array $seen = [];
    /** @var list<array<string, mixed>> */
    private array $examples = [];
    /** @var ?array<string, true> */
    private ?array $tests = [];
    /** @var ?array<string, true> */
    private ?array $suspect_tests = [];

    public function reach(string $type, ?string $test): void {
        $this->count++;
        if (count($this->seen) < 8) {
            $this->seen[$type] = true;
        }
        self::add_test($this->tests, $test, 200);
    }

    public function misfit(string $type, string $value, Verdict $verdict, ?string $test): void {
        if (!isset($this->seen[$type]) && count($this->seen) === 8) {
            array_shift($this->seen); // a type that does not fit says more
        }
        $this->reach($type, $test);
        self::add_test($this->suspect_tests, $test, 2000);
        $example = ['status' => $verdict->status, 'type' => $type, 'value' => $value, 'became' => $verdict->became, 'lost' => $verdict->lost, 'test' => $test];
        $first = $this->examples[0] ?? null;
        if (!$first || [$verdict->status === 'violated', $verdict->lost] > [$first['status'] === 'violated', $first['lost']]) {
            $this->examples = array_filter([$example, $first]);
            $this->status = $verdict->status;
        } elseif (count($this->examples) < 2 && $value !== $first['value']) {
            $this->examples[] = $example;
        }
    }

    /** @param ?array<string, true> $tests */
    private static function add_test(?array &$tests, ?string $test, int $most): void {
        if ($tests === null || $test === null || !isset($tests[$test]) && count($tests) === $most) {
            $tests = null;
        } else {
            $tests[$test] = true;
        }
    }

    /** @return array<string, mixed> */
    public function fields(): array {
        return [
            'status' => $this->status, 'count' => $this->count, 'seen' => array_keys($this->seen), 'examples' => $this->examples,
            'tests' => $this->tests === null ? null : array_keys($this->tests),
            'suspect_tests' => $this->suspect_tests === null ? null : array_keys($this->suspect_tests),
        ];
    }
}
