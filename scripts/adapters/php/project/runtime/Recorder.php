<?php
declare(strict_types=1);

namespace Gradcheck;

/**
 * The records of this process. Time is cut into periods, each within one test. Watched code only counts the values
 * that fit, in the generated class Counts, and calls here for the first of each counter in a period.
 */
final class Recorder {
    /** @var array<int, Record> by site */
    private array $records = [];
    /** @var array<int, int> the site of each counter in use in this period */
    private array $counting = [];
    /** False until it is looked up in this period. */
    private string|null|false $test = false;
    private bool $ending = false;
    private ?string $path = null;

    /** @param array<string, mixed> $table what the Watcher wrote */
    private function __construct(public readonly array $table, private readonly ?string $folder) {}

    /** It is in no static property, since PHPUnit can restore those after each test. */
    public static function get(?self $first = null): self {
        static $recorder;
        return $recorder ??= $first;
    }

    public static function start(string $work): void {
        $settings = is_file("$work/php-run/settings.json") ? json_decode(file_get_contents("$work/php-run/settings.json"), true) : [];
        $recorder = self::get(new self(unserialize(file_get_contents("$work/php-sites")), $settings['records'] ?? null));
        register_shutdown_function(register_shutdown_function(...), $recorder->finish(...)); // after the program's own
    }

    public function count_for(int $site, int $counter): void {
        $this->counting[$counter] = $site;
    }

    public function first(int $site, int $counter, string $type): void {
        $this->count_for($site, $counter);
        $this->fit($site, $type);
    }

    public function fit(int $site, string $type): void {
        ($this->records[$site] ??= new Record())->reach($type, $this->test());
        $this->save_if_ending();
    }

    public function misfit(int $site, string $type, string $value, Verdict $verdict): void {
        ($this->records[$site] ??= new Record())->misfit($type, $value, $verdict, $this->test());
        $this->save_if_ending();
    }

    public function end_period(): void {
        foreach ($this->counting as $counter => $site) {
            $this->records[$site]->count += max(0, Counts::${"c$counter"} - 1);
            Counts::${"c$counter"} = 0;
        }
        $this->counting = [];
        $this->test = false;
    }

    private function test(): ?string {
        if ($this->test === false) {
            $this->test = self::running_test();
        }
        return $this->test;
    }

    /** Its name in the JUnit report; null outside a test, or if nothing will tell when it ends. */
    private static function running_test(): ?string {
        if (!class_exists(Progress::class, false) && !function_exists('__phpunit_run_isolated_test')) {
            return null;
        }
        foreach (array_reverse(debug_backtrace(DEBUG_BACKTRACE_PROVIDE_OBJECT | DEBUG_BACKTRACE_IGNORE_ARGS)) as $frame) {
            $test = $frame['object'] ?? null;
            if ($test instanceof \PHPUnit\Framework\TestCase && $frame['function'] === 'runBare') {
                $name = method_exists($test, 'nameWithDataSet') ? $test->nameWithDataSet() : $test->getName();
                return strtr($test::class, '\\', '.') . "::$name";
            }
        }
        return null;
    }

    private function finish(): void {
        $this->end_period();
        $this->ending = true;
        $this->save_if_ending();
    }

    /** Destructors run after the last shutdown function, so from then on each piece of news is saved. */
    private function save_if_ending(): void {
        if (!$this->ending || $this->folder === null || !$this->records) {
            return;
        }
        $lines = '';
        foreach ($this->records as $site => $record) {
            foreach ($this->table['sites'][$site]['places'] as [$file, $start, $whole]) {
                if ($whole || $record->status !== 'exact') {
                    $lines .= json_encode(['file' => $file, 'start' => $start] + $record->fields(), JSON_INVALID_UTF8_SUBSTITUTE) . "\n";
                }
            }
        }
        file_put_contents($this->path ??= "$this->folder/" . getmypid() . '-' . hrtime(true) . '.jsonl', $lines);
    }
}
