<?php
// Adapters written for earlier releases call this path.
require __DIR__ . '/php/php_annotations.php';
