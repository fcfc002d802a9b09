<?php
declare(strict_types=1);

namespace Gradcheck;

/** The helper cannot work; the message is for the user. */
final class Refusal extends \RuntimeException {}
