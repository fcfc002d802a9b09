# mypyc, which compiles Python that mypy accepts, and checks and unboxes values by their annotations.
# There is no Unit, since mypy refuses to use the result of a function that returns None.
# Parameters are positional, or their names would be part of a function's inferred type.
extends: python/common.yaml

needs:
  python3-mypy: sh {dir}/python/python-with.sh mypyc -c pass
  python3-dev: sh {dir}/python/python-with.sh mypyc -c 'import sysconfig; open(sysconfig.get_path("include") + "/Python.h")'
  gcc: command -v ${CC:-cc}
  python3-setuptools: sh {dir}/python/python-with.sh mypyc -c 'import setuptools'

run:
  build: cd {work} && sh {dir}/python/python-with.sh mypyc {dir}/python/python_build.py mypyc {file}
  # Memory is bounded because a tuple times 2**31 is a tuple.
  command: ulimit -v 500000 2>/dev/null; sh {dir}/python/python-with.sh mypyc {file}
  timeout: 60
  crash: '^gradcheck: .* crashed'
  line: '^[^:]*\.py:([0-9]+): error'

audit:
  annotations: sh {dir}/python/python-with.sh mypyc {dir}/python/python_annotations.py Any {file}
  build: sh {dir}/python/python-with.sh mypyc {dir}/python/python_build.py mypyc {file}
  run: sh {dir}/python/python-with.sh mypyc {file}
  timeout: 180
  error: '^TypeError: '
  rejected: '^gradcheck: .* was compiled for '
  crash: '^(gradcheck: .* crashed|Compiler crash traceback|Fatal Python error)'
  project:
    helper: sh {dir}/python/project.sh mypyc

syntax:
  batch: 40
  forms:
    fun:
      statements: |
        def {fresh}({x}: {type}, /) -> {result}:
            return {body}
      expression: '{fresh}'
    let-rec:
      statements: |
        def {x}({parameter}: {domain}, /) -> {result}:
            return {definition}
      expression: '{body}'
    write: {expression: "'()'"}
    store: {expression: "'()'"}
  program: |
    def program{index}() -> Any:
        return {program}
    report('{marker}', program{index})
  file: |
    import math
    from typing import Any, Callable, Generic, List, Tuple, TypeVar, Union

    A = TypeVar('A')

    class Left(Generic[A]):
        def __init__(self, left: A) -> None:
            self.left = left

    class Right(Generic[A]):
        def __init__(self, right: A) -> None:
            self.right = right

    class Cell(Generic[A]):
        def __init__(self, value: A) -> None:
            self.value = value

    def inl(value: A) -> Union[Left[A], Right[Any]]:
        return Left(value)

    def inr(value: A) -> Union[Left[Any], Right[A]]:
        return Right(value)

    def nil() -> List[Any]:
        return []

    def cons(head: A, tail: List[A]) -> List[A]:
        return [head] + tail

    def filled(length: int, value: A) -> List[A]:
        return [value] * length

    def fail() -> Any:
        raise ValueError()

    def show(value: Any) -> str:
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

    def report(marker: str, program: Callable[[], Any]) -> None:
        print(marker, flush=True)
        try:
            print('value', show(program()), flush=True)
        except (MemoryError, RecursionError):
            print('limit', flush=True)
        except Exception:
            print('error', flush=True)

    {programs}

# known:
#   Bool as Nat: an int is unboxed, and loses its exact class
