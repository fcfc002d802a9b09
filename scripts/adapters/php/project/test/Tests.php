<?php
declare(strict_types=1);

namespace Gradcheck;

/** Runs the test command. Every PHP process in it first loads runtime/Launch, however the command starts PHPUnit. */
final class Tests {
    private const LONGEST_FILTER = 20_000;

    public function __construct(private readonly Request $request) {}

    public function command(): string {
        if ($this->request->run !== null) {
            return $this->request->run;
        }
        $settings = Files::composer_settings();
        $own = ($settings['config']['bin-dir'] ?? Files::vendor() . '/bin') . '/phpunit';
        $configured = glob('phpunit{.xml,.xml.dist,.dist.xml}', GLOB_BRACE);
        if (!$configured && isset($settings['scripts']['test'])) {
            return 'composer test';
        }
        $folder = $configured ? false : current(array_filter(['tests', 'test', 'Tests'], is_dir(...)));
        if (!$configured && !$folder) {
            throw new Refusal('found no phpunit.xml, no test script in composer.json and no tests folder: give the test command with --run');
        }
        $words = [is_file($own) ? $own : 'phpunit'];
        if ($folder && !is_file($own) && is_file(Files::vendor() . '/autoload.php')) {
            array_push($words, '--bootstrap', Files::vendor() . '/autoload.php');
        }
        return implode(' ', array_map(self::quote(...), array_filter([...$words, $folder])));
    }

    private static function quote(string $word): string {
        return preg_match('~^[\w./-]+$~D', $word) ? $word : escapeshellarg($word);
    }

    public function run(): int {
        $request = $this->request;
        $relocation = new Relocation($request->origin);
        $relocation->mend_copy();
        $folder = "$request->work/php-run";
        @mkdir($folder, recursive: true);
        array_map(unlink(...), array_map(fn(string $name): string => "$folder/$name", array_diff(scandir($folder), ['.', '..'])));
        $this->prepare($folder);
        $process = proc_open($relocation->mend($this->command()), [STDIN, STDOUT, STDERR], $pipes);
        $status = proc_close($process);
        if (is_file("$folder/original")) {
            @unlink((string) $request->junit);
            throw new Refusal('the tests load ' . Files::read("$folder/original") . ' and not its copy: some path to the project is absolute');
        }
        $this->gather_reports($folder);
        return $status;
    }

    private function prepare(string $folder): void {
        $request = $this->request;
        $settings = [
            'folder' => $folder,
            'report' => $request->junit !== null && !str_contains($request->run ?? '', $request->junit),
            'filter' => $this->filter(),
            'records' => $request->records,
            'origin' => realpath($request->origin) === getcwd() ? null : realpath($request->origin),
            'files' => $request->files,
            'prepend' => ini_get('auto_prepend_file'),
        ];
        Files::write("$folder/settings.json", json_encode($settings, JSON_THROW_ON_ERROR));
        $launch = var_export(dirname(__DIR__) . '/runtime/Launch.php', true);
        Files::write("$folder/prepend.php", "<?php require_once $launch; \\Gradcheck\\Launch::start(__DIR__ . '/settings.json');");
        Files::write("$folder/gradcheck.ini", 'auto_prepend_file="' . addcslashes("$folder/prepend.php", '"\\$') . "\"\n");
        putenv('PHP_INI_SCAN_DIR=' . getenv('PHP_INI_SCAN_DIR') . PATH_SEPARATOR . $folder); // an empty entry is PHP's own folder
        putenv('GRADCHECK_IN_PHPUNIT');
    }

    /** A pattern for PHPUnit's --filter. A test runs with all its data sets, and with whatever it may depend on. */
    private function filter(): ?string {
        if (!$this->request->tests) {
            return null;
        }
        $dependencies = $this->dependencies();
        $patterns = [];
        foreach ($this->request->tests as $test) {
            if ($dependencies === 'any' || !preg_match('/^([\w.\\\\]+)::(\w+)($| with data set )/', $test, $parts)) {
                return null;
            }
            $class = preg_quote(strtr($parts[1], '.', '\\'), '/');
            $patterns[$dependencies === 'class' ? "$class::" : "$class::$parts[2]\\b"] = true;
        }
        $filter = '/^(?:' . implode('|', array_keys($patterns)) . ')/';
        return strlen($filter) <= self::LONGEST_FILTER ? $filter : null;
    }

    /** How far tests depend on others: none, class or any. */
    private function dependencies(): string {
        $reach = 'none';
        foreach (array_diff(Files::own(), $this->request->files) as $file) {
            $source = Files::read($file);
            if (preg_match('/@depends.*::|\bDepends(External|OnClass)/', $source)) {
                return 'any';
            }
            if (preg_match('/@depends|\bDepends\w*\(/', $source)) {
                $reach = 'class';
            }
        }
        return $reach;
    }

    /** Joins the reports of each PHPUnit that the command started. One that died leaves the whole damaged. */
    private function gather_reports(string $folder): void {
        $reports = array_map(fn(string $name): string => Files::read("$folder/$name"), preg_grep('/\.xml$/', scandir($folder)));
        if (count($reports) === 1) {
            Files::write($this->request->junit, current($reports));
        } elseif ($reports) {
            $suites = array_map(fn(string $xml): string => preg_replace('~^<\?xml.*?\?>|</?testsuites\b[^>]*>~', '', $xml ?: '<'), $reports);
            Files::write($this->request->junit, '<testsuites>' . implode($suites) . '</testsuites>');
        }
    }
}
