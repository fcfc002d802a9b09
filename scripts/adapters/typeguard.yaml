# typeguard, whose decorator checks a function's arguments and result, and never converts them.
# Version 2 checks no other annotation, so an ascription is a call.
# Programs are loaded by the import hook, since each decorator of version 4 would parse the whole file again.
# The prelude has no annotations for the hook to check.
needs:
  python3-typeguard: sh {dir}/python-with.sh typeguard -c pass

run:
  # Memory is bounded because a tuple times 2**31 is a tuple.
  command: ulimit -v 500000 2>/dev/null; sh {dir}/python-with.sh typeguard {dir}/python_typeguard.py {file}
  extension: .py
  timeout: 30
  limit: ^limit$
  rejected: '^(Syntax|Indentation)Error: '
  error: ^error$
  value: ^value (.+)$

audit:
  annotations: sh {dir}/python-with.sh typeguard {dir}/python_annotations.py object {file}
  build: sh {dir}/python-with.sh typeguard {dir}/python_build.py typeguard {file}
  run: sh {dir}/python-with.sh typeguard {file}
  timeout: 30
  error: '^(TypeError|typeguard\.TypeCheckError): '
  limit: ^(MemoryError|RecursionError)

syntax:
  batch: 200
  edges: true
  escape: '\U{hex}'
  types:
    Nat: int
    Bool: bool
    Unit: None
    fun: Callable[[{left}], {right}]
    pair: Tuple[{left}, {right}]
    Float: float
    String: str
    sum: Union[Left[{left}], Right[{right}]]
    list: List[{element}]
    ref: Cell[{element}]
    array: List[{element}]
    '?': Any
  temporary: '{x} = {value}'
  forms:
    number: ({n})
    'true': 'True'
    'false': 'False'
    unit: None
    variable: x{n}
    err: fail()
    fun:
      statements: |
        @typechecked
        def {fresh}({x}: {type}) -> {result}:
            return {body}
      expression: '{fresh}'
    apply: '{function}({argument})'
    let:
      none:
        statements: '{x} = {value}'
        expression: '{body}'
      default:
        statements: |
          @typechecked
          def {fresh}(value: {type}) -> Any:
              return value
          {x} = {fresh}({value})
        expression: '{body}'
    let-rec:
      statements: |
        @typechecked
        def {x}({parameter}: {domain}) -> {result}:
            return {definition}
      expression: '{body}'
    ascribe:
      statements: |
        @typechecked
        def {fresh}(value: {type}) -> Any:
            return value
      expression: '{fresh}({value})'
    pair: ({first}, {second})
    split:
      statements: '{x}, {y} = {value}'
      expression: '{body}'
    fst: '{value}[0]'
    snd: '{value}[1]'
    if:
      inline: ({then} if {condition} else {else})
      statements: |
        if {condition}:
            {fresh} = {then}
        else:
            {fresh} = {else}
      expression: '{fresh}'
    and:
      inline: ({left} and {right})
      statements: |
        {fresh} = {left}
        if {fresh}:
            {fresh} = {right}
      expression: '{fresh}'
    or:
      inline: ({left} or {right})
      statements: |
        {fresh} = {left}
        if not {fresh}:
            {fresh} = {right}
      expression: '{fresh}'
    add: ({left} + {right})
    subtract: ({left} - {right})
    multiply: ({left} * {right})
    divide: ({left} // {right})
    remainder: ({left} % {right})
    equal: ({left} == {right})
    less: ({left} < {right})
    at-most: ({left} <= {right})
    greater: ({left} > {right})
    at-least: ({left} >= {right})
    suc: ({value} + 1)
    not: (not {value})
    float: ({n})
    float-add: ({left} + {right})
    float-subtract: ({left} - {right})
    float-multiply: ({left} * {right})
    float-divide: ({left} / {right})
    float-equal: ({left} == {right})
    float-less: ({left} < {right})
    float-at-most: ({left} <= {right})
    float-greater: ({left} > {right})
    float-at-least: ({left} >= {right})
    to-float: float({value})
    floor: math.floor({value})
    sqrt: math.sqrt({value})
    string: '"{text}"'
    concat: ({left} + {right})
    string-equal: ({left} == {right})
    string-length: len({value})
    to-string: str({value})
    inl: inl({value})
    inr: inr({value})
    match-sum:
      statements: |
        {fresh}_sum = {value}
        {fresh}: Any
        if isinstance({fresh}_sum, Left):
            {x} = {fresh}_sum.left
            {fresh} = {left}
        else:
            {y} = {fresh}_sum.right
            {fresh} = {right}
      expression: '{fresh}'
    nil: nil()
    cons: cons({head}, {tail})
    head: '{value}[0]'
    is-empty: (len({value}) == 0)
    match-list:
      statements: |
        {fresh}_list = {value}
        {fresh}: Any
        if len({fresh}_list) == 0:
            {fresh} = {empty}
        else:
            {x} = {fresh}_list[0]
            {y} = {fresh}_list[1:]
            {fresh} = {body}
      expression: '{fresh}'
    ref: Cell({value})
    read: '{cell}.value'
    write: {statements: '{cell}.value = {value}', expression: None}
    array: filled({length}, {value})
    index: '{array}[{index}]'
    store: {statements: '{array}[{index}] = {value}', expression: None}
    length: len({array})
    is-bool: isinstance({value}, bool)
    is-float: isinstance({value}, float)
    is-string: isinstance({value}, str)
  program: |
    def program{index}():
        return {program}
    report('{marker}', program{index})
  file: |
    import math
    from typing import Any, Callable, Generic, List, Tuple, TypeVar, Union
    from typeguard import typechecked

    A = TypeVar('A')

    class Left(Generic[A]):
        def __init__(self, left):
            self.left = left

    class Right(Generic[A]):
        def __init__(self, right):
            self.right = right

    class Cell(Generic[A]):
        def __init__(self, value):
            self.value = value

    def inl(value):
        return Left(value)

    def inr(value):
        return Right(value)

    def nil():
        return []

    def cons(head, tail):
        return [head] + tail

    def filled(length, value):
        return [value] * length

    def fail():
        raise ValueError()

    def show(value):
        if isinstance(value, tuple):
            return '(' + ', '.join([show(part) for part in value]) + ')'
        if isinstance(value, list):
            return '[' + ', '.join([show(part) for part in value]) + ']'
        if isinstance(value, Cell):
            return '<ref>'
        if isinstance(value, Left):
            return 'inl ' + show(value.left)
        if isinstance(value, Right):
            return 'inr ' + show(value.right)
        return '<fun>' if callable(value) else ascii(value)

    def report(marker, program):
        print(marker, flush=True)
        try:
            print('value', show(program()), flush=True)
        except (MemoryError, RecursionError):
            print('limit', flush=True)
        except Exception:
            print('error', flush=True)

    {programs}
