# typeguard, whose decorator checks a function's arguments and result, and never converts them.
# Version 2 checks no other annotation, so an ascription is a call.
# Programs are loaded by the import hook, since each decorator of version 4 would parse the whole file again.
# The prelude has no annotations for the hook to check.
extends: python/common.yaml

needs:
  python3-typeguard: sh {dir}/python/python-with.sh typeguard -c pass

run:
  # Memory is bounded because a tuple times 2**31 is a tuple.
  command: ulimit -v 500000 2>/dev/null; sh {dir}/python/python-with.sh typeguard {dir}/python/python_typeguard.py {file}
  timeout: 30
  rejected: '^(Syntax|Indentation)Error: '

audit:
  annotations: sh {dir}/python/python-with.sh typeguard {dir}/python/python_annotations.py object {file}
  build: sh {dir}/python/python-with.sh typeguard {dir}/python/python_build.py typeguard {file}
  run: sh {dir}/python/python-with.sh typeguard {file}
  timeout: 30
  error: '^(TypeError|typeguard\.TypeCheckError): '
  project:
    helper: sh {dir}/python/project.sh typeguard
    error: '(TypeError|TypeCheckError): '

syntax:
  batch: 200
  types:
    Unit: None
  forms:
    unit: None
    fun:
      statements: |
        @typechecked
        def {fresh}({x}: {type}) -> {result}:
            return {body}
      expression: '{fresh}'
    let:
      default:
        statements: |
          @typechecked
          def {fresh}(value: {type}) -> Any:
              return value
          {x} = {fresh}({value})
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
