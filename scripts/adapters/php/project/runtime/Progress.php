<?php
declare(strict_types=1);

namespace Gradcheck;

/**
 * A stream for PHPUnit's TeamCity log, which every version writes as each test starts and ends.
 * That tells the recorder when a test may have changed, with no use of an extension interface.
 */
final class Progress {
    /** @var ?resource set by PHP */
    public $context;

    /** Returns the stream's address. */
    public static function listen(): string {
        stream_wrapper_register('gradcheck', self::class);
        return 'gradcheck://progress/log';
    }

    public function stream_open(): bool {
        return true;
    }

    public function stream_write(string $text): int {
        if (class_exists(Recorder::class, false)) {
            Recorder::get()->end_period();
        }
        return strlen($text);
    }

    /** PHPUnit wants the log's folder to exist. */
    public function url_stat(): array {
        return ['mode' => 0o040777];
    }

    public function stream_eof(): bool {
        return false;
    }

    public function stream_lock(): bool {
        return true;
    }

    public function stream_flush(): bool {
        return true;
    }
}
