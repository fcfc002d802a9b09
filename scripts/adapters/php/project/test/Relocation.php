<?php
declare(strict_types=1);

namespace Gradcheck;

/** Points what Composer and PHPUnit know of the original at the copy. */
final class Relocation {
    public function __construct(private readonly string $origin) {}

    public function mend(string $text): string {
        $pattern = '~(?<![\w.-])' . preg_quote(rtrim($this->origin, '/'), '~') . '(?=[/\'"<\s;]|$)~';
        return preg_replace_callback($pattern, fn(): string => getcwd(), $text);
    }

    public function mend_copy(): void {
        $vendor = Files::vendor();
        $this->own_folder($vendor);
        $files = ["$vendor/autoload.php", 'phpunit.xml', 'phpunit.xml.dist', 'phpunit.dist.xml'];
        foreach (['static', 'classmap', 'psr4', 'namespaces', 'files'] as $table) {
            $files[] = "$vendor/composer/autoload_$table.php";
        }
        foreach (array_filter($files, fn(string $file): bool => is_file($file) && Files::is_in_copy(dirname($file))) as $file) {
            $text = Files::read($file);
            $mended = $this->mend($text);
            if ($mended !== $text) {
                Files::write_in_copy($file, $mended);
            }
        }
    }

    /** Composer finds the project from where its own files really are, so they cannot stay behind a link. */
    private function own_folder(string $folder): void {
        if (!is_link($folder) || !is_dir($folder) || Files::is_in_copy($folder) || !Files::is_in_copy(dirname($folder))) {
            return;
        }
        $target = realpath($folder);
        unlink($folder);
        exec('cp -R ' . escapeshellarg($target) . ' ' . escapeshellarg("./$folder") . ' 2>&1', $said, $status);
        clearstatcache(true);
        if ($status !== 0) {
            throw new Refusal("$folder: cannot be copied: " . implode("\n", $said));
        }
    }
}
