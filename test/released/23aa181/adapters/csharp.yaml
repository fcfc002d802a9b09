# C# as Mono compiles and runs it, with `dynamic` for the dynamic type and a string for the unit.
# Fun gives a lambda its type. Bindings are statements, since mcs takes exponential time over nested lambdas.
# An ascription is a declared variable, since a cast may convert and so is no annotation.
needs:
  mono-mcs: command -v mcs && command -v mono
  libmono-microsoft-csharp4.0-cil: test -e "$(dirname "$(command -v mono)")/../lib/mono/4.5/Microsoft.CSharp.dll"

# known:
#   loosening Nat in a pair gives an error: Tuple is invariant
#   loosening Nat in a pair is rejected: Tuple is invariant
#   loosening Bool in a pair gives an error: Tuple is invariant
#   loosening Bool in a pair is rejected: Tuple is invariant
#   loosening Unit in a pair gives an error: Tuple is invariant
#   loosening Unit in a pair is rejected: Tuple is invariant
#   loosening Nat in a fun gives an error: dynamic is object in a type argument
#   loosening Nat in a fun is rejected: dynamic is object in a type argument
#   loosening Bool in a fun gives an error: dynamic is object in a type argument
#   loosening Bool in a fun is rejected: dynamic is object in a type argument
#   loosening Unit in a fun gives an error: dynamic is object in a type argument
#   loosening Unit in a fun is rejected: dynamic is object in a type argument

shared:
  limit: &limit System\.(StackOverflow|OutOfMemory)Exception|^Stack overflow
  crash: &crash error CS0584|InternalErrorException|System\.InvalidProgramException|Native Crash Reporting
  rejected: &rejected error CS[0-9]+

run:
  file: Program.cs
  build: mcs -warn:0 {file}
  # When Mono crashes, it leaves a report in its current folder.
  command: cd {work} && mono Program.exe
  timeout: 30
  limit: *limit
  crash: *crash
  error: ^error$
  rejected: *rejected
  line: 'Program\.cs\(([0-9]+),[0-9+]+\): error'
  value: ^value (.+)$

audit:
  build: mcs -warn:0 -out:{name}.exe {file}
  run: mono {name}.exe
  timeout: 60
  limit: *limit
  crash: *crash
  rejected: *rejected
  error: RuntimeBinderException|System\.InvalidCastException

syntax:
  terms: surface
  batch: 50
  least: -2147483648
  greatest: 2147483647
  edges: true
  temporary: var {x} = {value};
  escape: '\U{hex}'
  types:
    Nat: int
    Bool: bool
    Unit: string
    fun: Func<{left}, {right}>
    pair: Tuple<{left}, {right}>
    Float: double
    String: string
    list: List<{element}>
    ref: StrongBox<{element}>
    array: '{element}[]'
    '?': dynamic
  forms:
    number: Id({n})
    'true': 'true'
    'false': 'false'
    unit: '"()"'
    variable: x{n}
    err: Fail<{type}>()
    fun:
      statements: |
        var {fresh} = Fun(({type} {x}) => {
            return {body};
        });
      expression: '{fresh}'
    apply: '{function}({argument})'
    pair: Tuple.Create({first}, {second})
    fst: '{value}.Item1'
    snd: '{value}.Item2'
    split:
      statements: var {fresh} = {value}; var {x} = {fresh}.Item1; var {y} = {fresh}.Item2;
      expression: '{body}'
    let:
      none: {statements: 'var {x} = {value};', expression: '{body}'}
      default: {statements: '{type} {x} = {value};', expression: '{body}'}
    let-rec:
      statements: |
        {type} {x} = null;
        {x} = {value};
      expression: '{body}'
    if:
      inline: '({condition} ? {then} : {else})'
      statements: |
        dynamic {fresh};
        if ({condition}) {
            {fresh} = {then};
        } else {
            {fresh} = {else};
        }
      expression: '{fresh}'
    and:
      inline: ({left} && {right})
      statements: |
        bool {fresh} = {left};
        if ({fresh}) {
            {fresh} = {right};
        }
      expression: '{fresh}'
    or:
      inline: ({left} || {right})
      statements: |
        bool {fresh} = {left};
        if (!{fresh}) {
            {fresh} = {right};
        }
      expression: '{fresh}'
    ascribe: {statements: '{type} {fresh} = {value};', expression: '{fresh}'}
    add: ({left} + {right})
    subtract: ({left} - {right})
    multiply: ({left} * {right})
    divide: ({left} / {right})
    remainder: ({left} % {right})
    equal: ({left} == {right})
    less: ({left} < {right})
    at-most: ({left} <= {right})
    greater: ({left} > {right})
    at-least: ({left} >= {right})
    suc: ({value} + 1)
    not: (!{value})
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
    to-float: ((double)({value}))
    floor: ((int)Math.Floor({value}))
    sqrt: Math.Sqrt({value})
    string: '"{text}"'
    concat: ({left} + {right})
    string-equal: ({left} == {right})
    string-length: '{value}.Length'
    to-string: '{value}.ToString()'
    nil: (new List<dynamic>())
    cons: Cons({head}, {tail})
    head: '{value}[0]'
    tail: Tail({value})
    is-empty: ({value}.Count == 0)
    match-list:
      statements: |
        var {fresh}_list = {value};
        dynamic {fresh};
        if ({fresh}_list.Count == 0) {
            {fresh} = {empty};
        } else {
            var {x} = {fresh}_list[0]; var {y} = Tail({fresh}_list);
            {fresh} = {body};
        }
      expression: '{fresh}'
    ref: Box({value})
    read: '{cell}.Value'
    write: {statements: '{cell}.Value = {value};', expression: '"()"'}
    array: Filled({length}, {value})
    index: '{array}[{index}]'
    store: {statements: '{array}[{index}] = {value};', expression: '"()"'}
    length: '{array}.Length'
    is-nat: ((object)({value}) is int)
    is-bool: ((object)({value}) is bool)
    is-float: ((object)({value}) is double)
  program: |
    Report("{marker}", () => {
        return {program};
    });
  file: |
    using System;
    using System.Collections;
    using System.Collections.Generic;
    using System.Linq;
    using System.Runtime.CompilerServices;

    public static class Program {
        // Hides a numeral, since overflow or division by zero among constants is a compile error.
        static int Id(int number) => number;
        static Func<A, B> Fun<A, B>(Func<A, B> function) => function;
        static A Fail<A>() { throw new InvalidOperationException(); }
        static List<A> Cons<A>(A head, IList tail) => new[] { head }.Concat(tail.Cast<A>()).ToList();
        static List<A> Tail<A>(List<A> list) => list.GetRange(1, list.Count - 1);
        static StrongBox<A> Box<A>(A value) => new StrongBox<A>(value);

        static A[] Filled<A>(int length, A value) {
            if (length > 100000) throw new OutOfMemoryException();
            return Enumerable.Repeat(value, length).ToArray();
        }

        static string Show(object value) {
            if (value is Delegate) return "<fun>";
            if (value is bool) return (bool)value ? "true" : "false";
            if (value is double) return ((double)value).ToString("R") + "d";
            if (value is string && !value.Equals("()")) return "\"" + Uri.EscapeDataString((string)value) + "\"";
            if (value is IStrongBox) return "<ref>";
            if (value is Array) return "<array>";
            if (value is IList) return "[" + string.Join(", ", ((IList)value).Cast<object>().Select(Show)) + "]";
            if (!value.GetType().IsGenericType) return value.ToString();
            dynamic pair = value;
            return "(" + Show((object)pair.Item1) + ", " + Show((object)pair.Item2) + ")";
        }

        static void Report(string marker, Func<object> program) {
            Console.WriteLine(marker);
            try {
                Console.WriteLine("value " + Show(program()));
            } catch (Exception problem) {
                bool broken = problem is InvalidProgramException || problem is StackOverflowException ||
                              problem is OutOfMemoryException;
                Console.WriteLine(broken ? problem.GetType().FullName : "error");
            }
        }

        static void Main() {
    {programs}
        }
    }
