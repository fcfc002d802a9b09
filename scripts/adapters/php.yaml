# PHP 8.2 or later, in its default mode, where a declared scalar type converts its argument.
# A parameter's type is the only annotation that PHP checks, so an ascription is a call.
run:
  command: php -n {file}
  extension: .php
  timeout: 10
  error: ^error$
  rejected: ^(PHP )?(Parse|Fatal) error
  value: ^value (.+)$

syntax:
  terms: surface
  batch: 200
  escape: '\u{{hex}}'
  types:
    Nat: int
    Bool: bool
    Unit: 'null'
    fun: Closure
    pair: array
    Float: float
    String: string
    list: array
    ref: Cell
    array: SplFixedArray
    '?': mixed
  forms:
    number: '({n})'
    'true': 'true'
    'false': 'false'
    unit: 'null'
    variable: '$x{n}'
    err: (throw new Error())
    fun:
      '?': (fn({x}) => {body})
      default: (fn({type} {x}) => {body})
    apply: ({function})({argument})
    pair: '[{first}, {second}]'
    split: (fn({x}, {y}) => {body})(...components({value}))
    fst: components({value})[0]
    snd: components({value})[1]
    let:
      none: (fn({x}) => {body})({value})
      default: (fn({type} {x}) => {body})({value})
    let-rec: (fn({type} {x}) => {body})(recursive(fn({x}) => {value}))
    if: '({condition} ? {then} : {else})'
    and: ({left} && {right})
    or: ({left} || {right})
    ascribe:
      '?': '{value}'
      default: (fn({type} $v) => $v)({value})
    add: ({left} + {right})
    subtract: ({left} - {right})
    multiply: ({left} * {right})
    divide: intdiv({left}, {right})
    remainder: ({left} % {right})
    equal: ({left} === {right})
    less: ({left} < {right})
    at-most: ({left} <= {right})
    greater: ({left} > {right})
    at-least: ({left} >= {right})
    suc: ({value} + 1)
    not: (!{value})
    float: '({n})'
    float-add: ({left} + {right})
    float-subtract: ({left} - {right})
    float-multiply: ({left} * {right})
    float-divide: fdiv({left}, {right})
    float-equal: ({left} === {right})
    float-less: ({left} < {right})
    float-at-most: ({left} <= {right})
    float-greater: ({left} > {right})
    float-at-least: ({left} >= {right})
    to-float: floatval({value})
    floor: intval(floor({value}))
    sqrt: sqrt({value})
    string: '"{text}"'
    concat: ({left} . {right})
    string-equal: ({left} === {right})
    string-length: preg_match_all('/./su', {value})
    to-string: strval({value})
    nil: '[]'
    cons: '[{head}, ...components({tail})]'
    head: components({value})[0]
    tail: rest({value})
    is-empty: (components({value}) === [])
    match-list: unlist({value}, fn() => {empty}, fn({x}, {y}) => {body})
    ref: (new Cell({value}))
    read: cell({cell})->value
    write: cell({cell})->set({value})
    array: SplFixedArray::fromArray(array_fill(0, {length}, {value}))
    index: cells({array})[{index}]
    store: cells({array})->offsetSet({index}, {value})
    length: count(cells({array}))
    is-nat: is_int({value})
    is-bool: is_bool({value})
    is-unit: is_null({value})
    is-float: is_float({value})
    is-string: is_string({value})
  program: report('{marker}', fn() => {program});
  pieces:
    opening: <?php
  file: |
    {opening}
    set_error_handler(fn($level, $message) => throw new ErrorException($message));

    function components(array $pair): array {
        return $pair;
    }

    final class Cell {
        public function __construct(public mixed $value) {}

        public function set(mixed $value): void {
            $this->value = $value;
        }
    }

    function cell(Cell $cell): Cell {
        return $cell;
    }

    function cells(SplFixedArray $array): SplFixedArray {
        return $array;
    }

    function rest(array $list): array {
        return $list ? array_slice($list, 1) : throw new Error();
    }

    function unlist(array $list, Closure $empty, Closure $other): mixed {
        return $list ? $other($list[0], rest($list)) : $empty();
    }

    function recursive(Closure $make): Closure {
        $function = $make(function (mixed $argument) use (&$function): mixed {
            return $function($argument);
        });
        return $function;
    }

    function show(mixed $value): string {
        return match (true) {
            $value === [] => '[]',
            is_array($value) => '(' . implode(', ', array_map('show', $value)) . ')',
            is_string($value) => json_encode($value),
            $value instanceof Cell => '<ref>',
            $value instanceof SplFixedArray => '<array>',
            is_object($value) => '<fun>',
            is_null($value) => '()',
            default => var_export($value, true),
        };
    }

    function report(string $marker, Closure $program): void {
        echo $marker, "\n";
        try {
            echo 'value ' . show($program()) . "\n";
        } catch (Throwable $problem) {
            $overflow = str_starts_with($problem->getMessage(), 'Maximum call stack');
            echo $overflow ? "stack overflow\n" : "error\n";
        }
    }

    {programs}

needs:
  php-cli: command -v php
  php-parser: php {dir}/php/php_annotations.php {dir}/php/php_parser.php

audit:
  # The lister sees a copy of the file alone. $OLDPWD is where gradcheck was started.
  annotations: php -d display_errors=stderr {dir}/php/php_annotations.php {file} {origin} "$OLDPWD"
  build: php -d display_errors=stderr -d log_errors=0 -l {file}
  run: php -d display_errors=stderr -d log_errors=0 {file}
  timeout: 30
  error: Uncaught TypeError
  demands: Return type of .* should either be compatible with
  # PHP compares a class with its parents only when it comes to declare it.
  rejected: '^(PHP )?Fatal error: +(Declaration of|Type of|Could not check compatibility|.* define the same property)'
  limit: '^(PHP )?Fatal error: .*(Allowed memory size|Out of memory|Maximum execution time|Maximum call stack)'
  project:
    helper: php {dir}/php/project.php
    extensions: php
    markers: composer.json phpunit.xml phpunit.xml.dist phpunit.dist.xml
    default: true
    tool: false
    error: TypeError|must not be accessed before initialization|Implicit conversion from

# known:
#   Bool as Nat: PHP converts a scalar to its declared type
#   Nat as Bool: PHP converts a scalar to its declared type
