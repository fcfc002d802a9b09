# Cython in pure Python mode, where an annotation such as cython.int gives a variable a C type.
# It has no type for a Python function, and ignores Callable.
extends: python/common.yaml

needs:
  cython3: sh {dir}/python/python-with.sh Cython -c pass
  python3-dev: sh {dir}/python/python-with.sh Cython -c 'import sysconfig; open(sysconfig.get_path("include") + "/Python.h")'
  gcc: command -v ${CC:-cc}
  python3-setuptools: sh {dir}/python/python-with.sh Cython -c 'import setuptools'

run:
  build: cd {work} && sh {dir}/python/python-with.sh Cython {dir}/python/python_build.py cython {file}
  # Memory is bounded because a tuple times 2**31 is a tuple.
  command: ulimit -v 500000 2>/dev/null; sh {dir}/python/python-with.sh Cython {file}
  timeout: 60
  crash: '^(gradcheck: .* crashed|Compiler crash traceback)'
  line: '^[^:]*\.py:([0-9]+):[0-9]+: '

audit:
  annotations: sh {dir}/python/python-with.sh Cython {dir}/python/python_annotations.py object {file}
  build: sh {dir}/python/python-with.sh Cython {dir}/python/python_build.py cython {file}
  run: sh {dir}/python/python-with.sh Cython {file}
  timeout: 180
  error: '^(TypeError: |OverflowError: .*convert)'
  rejected: '^gradcheck: .* was compiled for '
  crash: '^(gradcheck: .* crashed|Compiler crash traceback|Fatal Python error)'
  project:
    helper: sh {dir}/python/project.sh cython
    extensions: py pyx
    error: 'TypeError: |OverflowError: .*convert'

syntax:
  batch: 40
  types:
    Nat: cython.int
    Bool: cython.bint
    fun: Callable
    pair: tuple
    sum: !remove
    list: list
    ref: Cell
    array: list
    '?': object
  forms:
    fun:
      statements: |
        def {fresh}({x}: {type}) -> {result}:
            return {body}
      expression: '{fresh}'
    let-rec:
      statements: |
        def {x}({parameter}: {domain}) -> {result}:
            return {definition}
      expression: '{body}'
    inl: !remove
    inr: !remove
    match-sum: !remove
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
