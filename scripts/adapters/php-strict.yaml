# PHP 8.2 or later with strict_types, where a declared type checks its argument and never converts it.
# The audit of a project asks what would break if its files declared strict_types.
extends: php

syntax:
  pieces:
    opening: "<?php\ndeclare(strict_types=1);\n\n"

audit:
  project:
    helper: php {dir}/php/project.php --strict
    default: false
    tool: true
