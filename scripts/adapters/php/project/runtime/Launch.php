<?php
declare(strict_types=1);

namespace Gradcheck;

/** Runs at the start of each PHP process of the tests. If that is PHPUnit, it adds to its options. */
final class Launch {
    public static function start(string $path): void {
        $settings = json_decode(file_get_contents($path), true);
        register_shutdown_function(fn() => self::check_files($settings));
        if (preg_match('/^(phpunit|simple-phpunit)[\d.-]*(\.phar)?$/', basename($_SERVER['argv'][0] ?? '')) && !getenv('GRADCHECK_IN_PHPUNIT')) {
            putenv('GRADCHECK_IN_PHPUNIT=1'); // one that a test starts is left alone
            $GLOBALS['argv'] = $_SERVER['argv'] = self::arguments($_SERVER['argv'], $settings);
            $GLOBALS['argc'] = $_SERVER['argc'] = count($_SERVER['argv']);
        }
        if ($settings['prepend']) {
            require_once $settings['prepend'];
        }
    }

    /**
     * @param list<string> $given
     * @return list<string>
     */
    private static function arguments(array $given, array $settings): array {
        $added = [];
        if (!preg_grep('/^--(do-not-)?cache-result$/', $given)) {
            $added[] = '--do-not-cache-result'; // or one run could order the next
        }
        if ($settings['report']) {
            $given = self::without('--log-junit', $given);
            array_push($added, '--log-junit', sprintf('%s/%020d.xml', $settings['folder'], hrtime(true)));
        }
        if ($settings['filter'] !== null && !preg_grep('/^--filter/', $given)) {
            array_push($added, '--filter', $settings['filter']);
        }
        if ($settings['records'] !== null) {
            require_once __DIR__ . '/Progress.php';
            $given = self::without('--log-teamcity', $given);
            array_push($added, '--log-teamcity', Progress::listen());
        }
        return [$given[0], ...$added, ...array_slice($given, 1)];
    }

    /**
     * @param list<string> $arguments
     * @return list<string>
     */
    private static function without(string $option, array $arguments): array {
        $at = array_search($option, $arguments, true);
        if ($at !== false) {
            array_splice($arguments, $at, 2);
        }
        return array_values(preg_grep("/^$option=/", $arguments, PREG_GREP_INVERT));
    }

    /** Leaves a note if this process ran the user's own copy of an audited file. */
    private static function check_files(array $settings): void {
        if ($settings['origin'] === null) {
            return;
        }
        $originals = array_map(fn(string $file): string => "$settings[origin]/$file", $settings['files']);
        $loaded = array_intersect_key(array_flip(get_included_files()), array_flip($originals));
        if ($loaded) {
            file_put_contents("$settings[folder]/original", array_key_first($loaded));
        }
    }
}
