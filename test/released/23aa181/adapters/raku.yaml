# Raku on Rakudo, with no constraint for the dynamic type and a string for the unit.
# Its constraints check a value and never convert it, so for the core this adapter is a control.
# Float is the native num32, which rounds; with Num in its place, floats are a control too.
needs:
  rakudo: command -v raku

shared:
  limit: &limit Memory allocation failed
  crash: &crash ^MoarVM (panic|oops)
  rejected: &rejected ===.*SORRY!.*===

run:
  command: raku {file}
  extension: .raku
  timeout: 30
  limit: *limit
  crash: *crash
  error: ^error$
  rejected: *rejected
  line: '^at .*\.raku:([0-9]+)$'
  diverges: ^timeout$
  value: ^value (.+)$

audit:
  run: raku {file}
  timeout: 60
  limit: *limit
  crash: *crash
  rejected: *rejected
  error: ^(Type check|Constraint type check) failed

syntax:
  terms: surface
  batch: 30
  edges: true
  escape: '\x[{hex}]'
  types:
    Nat: Int
    Bool: Bool
    Unit: Str
    fun: Callable
    pair: Pair
    Float: num32
    String: Str
    list: List
    ref: Cell
    array: Array
    '?': Any
  forms:
    number: ({n})
    'true': 'True'
    'false': 'False'
    unit: "'()'"
    variable: $x{n}
    err: die()
    fun:
      '?':
        result:
          '?': (-> {x} { {body} })
          default: (-> {x} --> {result} { {body} })
      default:
        result:
          '?': (-> {type} {x} { {body} })
          default: (-> {type} {x} --> {result} { {body} })
    apply: '{function}.({argument})'
    pair: Pair.new({first}, {second})
    split: (-> Pair (:key({x}), :value({y})) { {body} }).({value})
    fst: '{value}.key'
    snd: '{value}.value'
    let:
      none: (do { my {x} = {value}; {body} })
      default: (do { my {type} {x} = {value}; {body} })
    let-rec: (do { my {type} {x} = bounded({value}); {body} })
    if: ({condition} ?? {then} !! {else})
    and: ({left} && {right})
    or: ({left} || {right})
    ascribe: (-> {type} $v { $v }).({value})
    add: ({left} + {right})
    subtract: ({left} - {right})
    multiply: ({left} * {right})
    divide: ({left} div {right}).self
    remainder: ({left} % {right}).self
    equal: ({left} == {right})
    less: ({left} < {right})
    at-most: ({left} <= {right})
    greater: ({left} > {right})
    at-least: ({left} >= {right})
    suc: ({value} + 1)
    not: (!{value})
    float: ({digits}e{exponent})
    float-add: ({left} + {right})
    float-subtract: ({left} - {right})
    float-multiply: ({left} * {right})
    float-divide: ({left} / {right}).self
    float-equal: ({left} == {right})
    float-less: ({left} < {right})
    float-at-most: ({left} <= {right})
    float-greater: ({left} > {right})
    float-at-least: ({left} >= {right})
    to-float: '{value}.Num'
    floor: '{value}.floor.Int.self'
    sqrt: '{value}.sqrt'
    string: '"{text}"'
    concat: ({left} ~ {right})
    string-equal: ({left} eq {right})
    string-length: '{value}.codes'
    to-string: '{value}.Str'
    nil: List.new
    cons: cons({head}, {tail})
    match-list: unlist({value}, -> { {empty} }, -> {x}, {y} { {body} })
    ref: Cell.new({value})
    read: '{cell}.get'
    write: '{cell}.set({value})'
    array: filled({length}, {value})
    index: fetch({array}, {index})
    store: store({array}, {index}, {value})
    length: '{array}.elems'
    is-bool: ({value} ~~ Bool)
    is-float: ({value} ~~ Num)
  program: report('{marker}', -> { {program} });
  file: |
    no worries;
    $*OUT.out-buffer = False;

    class Cell {
        has $!value is built;
        method new($value) { self.bless(:$value) }
        method get { $!value<> }
        method set($value) { $!value = $value; '()' }
    }

    sub cons($head, List $tail) { ($head, |$tail) }
    sub unlist(List $list, &empty, &other) { $list ?? other($list[0], $list.skip.List) !! empty() }
    sub filled(UInt $length, $value) { $length <= 100_000 ?? [$value xx $length] !! die 'timeout' }
    sub fetch(Array $array, UInt $index where * < $array.elems) { $array[$index]<> }
    sub store(Array $array, UInt $index where * < $array.elems, $value) { $array[$index] = $value; '()' }

    sub show($value --> Str) {
        given $value {
            when Pair { "({show .key}, {show .value})" }
            when Callable { '<fun>' }
            when Bool { $value ?? 'true' !! 'false' }
            when Cell { '<ref>' }
            when Array { '<array>' }
            when List { '[' ~ .map(&show).join(', ') ~ ']' }
            when Num { .raku }
            when Str { $value eq '()' ?? '()' !! .raku }
            default { ~$value }
        }
    }

    # Raku's stack is its heap, so endless recursion would take all of the machine's memory.
    sub bounded(&function) {
        my $calls = 0;
        -> $argument { ++$calls < 100_000 ?? function($argument) !! die 'timeout' }
    }

    sub report(Str $marker, &program) {
        say $marker;
        say (try 'value ' ~ show(program())) // ($!.message eq 'timeout' ?? 'timeout' !! 'error');
    }

    {programs}
