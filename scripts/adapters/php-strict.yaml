# PHP 8.2 or later with strict_types, where a declared type checks its argument and never converts it.
# An audited file chooses its own mode, with or without strict_types.
extends: php

syntax:
  pieces:
    opening: "<?php\ndeclare(strict_types=1);\n\n"
