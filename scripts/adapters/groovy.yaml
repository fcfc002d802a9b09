# Groovy 2.4 or later, without @CompileStatic, and with `def` for the dynamic type.
# An ascription is a declared variable, since `as` asks for a conversion and so is no annotation.
needs:
  groovy: command -v groovy

# known:
#   Nat as Bool: a boolean variable converts any value by Groovy truth
#   Unit as Bool: likewise
#   fun as Bool: likewise
#   pair as Bool: likewise

shared:
  groovy: &groovy sh {dir}/groovy/groovy.sh {file}
  limit: &limit java\.lang\.(StackOverflow|OutOfMemory)Error|(Method code|Class file) too large
  crash: &crash ^(Caught. )?BUG! exception|General error during|java\.lang\.VerifyError
  rejected: &rejected 'MultipleCompilationErrorsException: startup failed'

run:
  command: *groovy
  extension: .groovy
  timeout: 60
  limit: *limit
  crash: *crash
  error: ^error$
  rejected: *rejected
  line: '\.groovy: ([0-9]+): '
  value: ^value (.+)$

audit:
  run: *groovy
  timeout: 60
  limit: *limit
  crash: *crash
  rejected: *rejected
  error: ^Caught. .*(ClassCastException|GroovyCastException|MissingMethodException)

syntax:
  terms: surface
  batch: 100
  least: -2147483648
  greatest: 2147483647
  edges: true
  escape: '" + character({code}) + "'
  types:
    Nat: int
    Bool: boolean
    Unit: Void
    fun: Closure
    pair: Tuple2
    Float: double
    String: String
    list: List
    ref: AtomicReference
    array:
      '?': Object[]
      default: '{element}[]'
    '?': def
  forms:
    number: ({n})
    'true': 'true'
    'false': 'false'
    unit: 'null'
    variable: x{n}
    err: fail()
    fun:
      '?': ({ {x} -> {body} })
      default: ({ {type} {x} -> {body} })
    apply: '{function}.call({argument})'
    pair: new Tuple2({first}, {second})
    split: ({ Tuple2 p{x} -> def ({x}, {y}) = p{x}; return {body} }).call({value})
    fst: '{value}.first'
    snd: '{value}.second'
    let: ({ -> {type} {x} = {value}; return {body} }).call()
    let-rec: ({ -> {type} {x}; {x} = {value}; return {body} }).call()
    if: '({condition} ? {then} : {else})'
    and: ({left} && {right})
    or: ({left} || {right})
    ascribe: ({ -> {type} v = {value}; return v }).call()
    add: ({left} + {right})
    subtract: ({left} - {right})
    multiply: ({left} * {right})
    divide: '{left}.intdiv({right})'
    remainder: ({left} % {right})
    equal: ({left} == {right})
    less: ({left} < {right})
    at-most: ({left} <= {right})
    greater: ({left} > {right})
    at-least: ({left} >= {right})
    suc: ({value} + 1)
    not: (!{value})
    float: ({n}d)
    float-add: ({left} + {right})
    float-subtract: ({left} - {right})
    float-multiply: ({left} * {right})
    float-divide: ({left} / {right})
    float-equal: ({left} == {right})
    float-less: ({left} < {right})
    float-at-most: ({left} <= {right})
    float-greater: ({left} > {right})
    float-at-least: ({left} >= {right})
    to-float: '{value}.doubleValue()'
    floor: Math.floor({value}).intValue()
    sqrt: Math.sqrt({value})
    string: ("{text}")
    concat: ({left} + {right})
    string-equal: ({left} == {right})
    string-length: '{value}.length()'
    to-string: '{value}.toString()'
    nil: ([])
    cons: cons({head}, {tail})
    head: '{value}.head()'
    tail: '{value}.tail()'
    is-empty: '{value}.isEmpty()'
    match-list: unlist({value}, { -> return {empty} }, { {x}, {y} -> return {body} })
    ref: new AtomicReference({value})
    read: '{cell}.get()'
    write: '{cell}.set({value})'
    array: filled({length}, {value})
    index: '{array}[{index}]'
    store: store({array}, {index}, {value})
    length: '{array}.size()'
    is-nat: ({value} instanceof Integer)
    is-bool: ({value} instanceof Boolean)
    is-float: ({value} instanceof Double)
    is-string: ({value} instanceof String)
  program: report('{marker}') { -> return {program} }
  file: |
    import java.util.concurrent.atomic.AtomicReference

    def fail() { throw new IllegalStateException() }
    String character(int code) { new String(Character.toChars(code)) }
    List cons(head, List tail) { [head] + tail }
    def unlist(List list, Closure empty, Closure other) { list.isEmpty() ? empty() : other(list.head(), list.tail()) }

    // An array has the type that a programmer would give it for its first value.
    def filled(int length, value) {
        if (length > 100000) throw new OutOfMemoryError()
        def primitives = [(Integer): int, (Boolean): boolean, (Double): double]
        Class type = [Closure, Tuple2, List].find { it.isInstance(value) } ?: value?.getClass() ?: Object
        def array = java.lang.reflect.Array.newInstance(primitives[type] ?: type, length)
        length.times { array[it] = value }
        return array
    }

    // A list would grow to meet the index.
    void store(array, int index, value) {
        if (index >= array.size()) fail()
        array[index] = value
    }

    String show(value) {
        if (value instanceof Tuple2) return "(${show(value.first)}, ${show(value.second)})"
        if (value instanceof Closure) return '<fun>'
        if (value instanceof List) return '[' + value.collect { show(it) }.join(', ') + ']'
        if (value instanceof String) return '"' + URLEncoder.encode(value, 'UTF-8') + '"'
        if (value instanceof AtomicReference) return '<ref>'
        if (value?.getClass()?.isArray()) return '<array>'
        return String.valueOf((Object) value)
    }

    void report(String marker, Closure program) {
        println marker
        try {
            println 'value ' + show(program.call())
        } catch (Exception problem) {
            println 'error'
        } catch (VirtualMachineError | LinkageError problem) {
            println problem
        }
    }

    {programs}
