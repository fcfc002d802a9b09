# Cython in pure Python mode, where an annotation such as cython.int gives a variable a C type.
# It has no type for a Python function, and ignores Callable.
needs:
  cython3: sh {dir}/python-with.sh Cython -c pass
  python3-dev: sh {dir}/python-with.sh Cython -c 'import sysconfig; open(sysconfig.get_path("include") + "/Python.h")'
  gcc: command -v ${CC:-cc}
  python3-setuptools: sh {dir}/python-with.sh Cython -c 'import setuptools'

run:
  build: cd {work} && sh {dir}/python-with.sh Cython {dir}/python_build.py cython {file}
  # Memory is bounded because a tuple times 2**31 is a tuple.
  command: ulimit -v 500000 2>/dev/null; sh {dir}/python-with.sh Cython {file}
  extension: .py
  timeout: 60
  limit: ^limit$
  crash: '^(gradcheck: .* crashed|Compiler crash traceback)'
  line: '^[^:]*\.py:([0-9]+):[0-9]+: '
  error: ^error$
  value: ^value (.+)$

audit:
  annotations: sh {dir}/python-with.sh Cython {dir}/python_annotations.py object {file}
  build: sh {dir}/python-with.sh Cython {dir}/python_build.py cython {file}
  run: sh {dir}/python-with.sh Cython {file}
  timeout: 180
  error: '^(TypeError: |OverflowError: .*convert)'
  limit: ^(MemoryError|RecursionError)
  rejected: '^gradcheck: .* was compiled for '
  crash: '^(gradcheck: .* crashed|Compiler crash traceback|Fatal Python error)'

syntax:
  batch: 40
  edges: true
  escape: '\U{hex}'
  types:
    Nat: cython.int
    Bool: cython.bint
    fun: Callable
    pair: tuple
    Float: float
    String: str
    list: list
    ref: Cell
    array: list
    '?': object
  temporary: '{x} = {value}'
  forms:
    number: ({n})
    'true': 'True'
    'false': 'False'
    variable: x{n}
    err: fail()
    fun:
      statements: |
        def {fresh}({x}: {type}) -> {result}:
            return {body}
      expression: '{fresh}'
    apply: '{function}({argument})'
    let:
      none:
        statements: '{x} = {value}'
        expression: '{body}'
      default:
        statements: '{x}: {type} = {value}'
        expression: '{body}'
    let-rec:
      statements: |
        def {x}({parameter}: {domain}) -> {result}:
            return {definition}
      expression: '{body}'
    ascribe:
      statements: '{fresh}: {type} = {value}'
      expression: '{fresh}'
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
    nil: nil()
    cons: cons({head}, {tail})
    head: '{value}[0]'
    is-empty: (len({value}) == 0)
    match-list:
      statements: |
        {fresh}_list = {value}
        {fresh}: object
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
    def program{index}() -> object:
        return {program}
    report('{marker}', program{index})
  file: |
    import cython
    import math
    from typing import Callable

    @cython.cclass
    class Cell:
        value = cython.declare(object, visibility='public')

        def __init__(self, value: object):
            self.value = value

    def nil() -> list:
        return []

    def cons(head: object, tail: list) -> list:
        return [head] + tail

    def filled(length: object, value: object) -> list:
        return [value] * length

    def fail() -> object:
        raise ValueError()

    def show(value: object) -> str:
        if isinstance(value, tuple):
            return '(' + ', '.join([show(part) for part in value]) + ')'
        if isinstance(value, list):
            return '[' + ', '.join([show(part) for part in value]) + ']'
        if isinstance(value, Cell):
            return '<ref>'
        return '<fun>' if callable(value) else ascii(value)

    def report(marker: str, program: Callable) -> None:
        print(marker, flush=True)
        try:
            print('value', show(program()), flush=True)
        except (MemoryError, RecursionError):
            print('limit', flush=True)
        except Exception:
            print('error', flush=True)

    {programs}

# known:
#   Bool as Nat: a C int keeps only the number
#   Nat as Bool: a bint keeps only the truth value
#   fun as Bool: a bint keeps only the truth value
#   pair as Bool: a bint keeps only the truth value
#   Nat beyond 32 bits: C arithmetic overflows, unless overflowcheck is set
#   Nat beyond 64 bits: C arithmetic overflows, unless overflowcheck is set
