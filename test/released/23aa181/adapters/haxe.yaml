# Haxe 4 on its own interpreter, with Dynamic for the dynamic type and a string for the unit.
# A missing annotation is inferred, so Dynamic is always written out.
needs:
  haxe: command -v haxe

shared:
  limit: &limit Stack overflow|Out of memory
  crash: &crash ^(Invalid_argument|Failure|Not_found|Fatal error)|Compiler failure|Assertion failed

run:
  file: Main.hx
  # When the compiler crashes, it leaves a dump in its current folder.
  command: cd {work} && haxe --run Main
  timeout: 30
  limit: *limit
  crash: *crash
  error: ^error$
  rejected: 'Main\.hx:[0-9]+: (characters|lines) [0-9-]+ : '
  line: 'Main\.hx:([0-9]+): (characters|lines) '
  value: ^value (.+)$

# An uncaught exception looks like a compile error, so a build step tells them apart.
audit:
  build: haxe -cp "$(dirname {file})" {name} --interp --no-output
  run: haxe -cp "$(dirname {file})" --run {name}
  timeout: 30
  limit: *limit
  crash: *crash
  error: Uncaught exception (Class cast error|Unexpected value|Invalid operation|Cannot call)

syntax:
  terms: surface
  batch: 20
  least: -2147483648
  greatest: 2147483647
  edges: true
  escape: '" + String.fromCharCode({code}) + "'
  types:
    Nat: Int
    Bool: Bool
    Unit: String
    fun: (({left}) -> {right})
    pair: '{a:{left}, b:{right}}'
    Float: Float
    String: String
    sum: Either<{left}, {right}>
    list: List<{element}>
    ref: '{contents:{element}}'
    array: Array<{element}>
    '?': Dynamic
  forms:
    number: ({n})
    'true': 'true'
    'false': 'false'
    unit: '"()"'
    variable: x{n}
    err: '((throw "e") : {type})'
    fun: (function({x}:{type}):{result} return {body})
    apply: '{function}({argument})'
    pair: '({a: {first}, b: {second}})'
    split: ({ var p = {value}; var {x} = p.a; var {y} = p.b; {body}; })
    fst: '{value}.a'
    snd: '{value}.b'
    let:
      none: ({ var {x} = {value}; {body}; })
      default: ({ var {x}:{type} = {value}; {body}; })
    let-rec: ({ function {x}({parameter}:{domain}):{result} return {definition}; {body}; })
    if: (if ({condition}) {then} else {else})
    and: ({left} && {right})
    or: ({left} || {right})
    ascribe: '({value} : {type})'
    add: ({left} + {right})
    subtract: ({left} - {right})
    multiply: ({left} * {right})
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
    to-float: ({value} + 0.0)
    floor: Math.floor({value})
    sqrt: Math.sqrt({value})
    string: ("{text}")
    concat: ({left} + {right})
    string-equal: ({left} == {right})
    string-length: '{value}.length'
    to-string: Std.string({value})
    inl: inl({value})
    inr: inr({value})
    match-sum: '(switch (either({value})) { case Left({x}): {left}; case Right({y}): {right}; })'
    nil: (new List())
    cons: cons({head}, {tail})
    head: head({value})
    tail: tail({value})
    is-empty: '{value}.isEmpty()'
    match-list: ({ var l = {value}; if (l.isEmpty()) {empty} else { var {x} = head(l); var {y} = tail(l); {body}; } })
    ref: '({contents: {value}})'
    read: '{cell}.contents'
    write: ({ {cell}.contents = {value}; "()"; })
    array: filled({length}, {value})
    index: fetch({array}, {index})
    store: store({array}, {index}, {value})
    length: '{array}.length'
    is-bool: Std.isOfType({value}, Bool)
    is-fun: Reflect.isFunction({value})
  program: report("{marker}", function():Dynamic return {program});
  file: |
    import haxe.ds.Either;

    class Main {
        static function inl<A>(value:A):Either<A, Dynamic> return Left(value);
        static function inr<B>(value:B):Either<Dynamic, B> return Right(value);
        static function either<A, B>(sum:Either<A, B>):Either<A, B> return Std.isOfType(sum, Either) ? sum : throw "e";
        static function head<A>(list:List<A>):A return list.isEmpty() ? throw "e" : list.first();

        static function tail<A>(list:List<A>):List<A> {
            head(list);
            var rest = Lambda.list(list);
            rest.pop();
            return rest;
        }

        static function cons<A>(first:A, rest:List<A>):List<A> {
            var list = Lambda.list(rest);
            list.push(first);
            return list;
        }

        static function filled<A>(length:Int, value:A):Array<A> {
            if (length > 100000) throw "Stack overflow";
            return [for (i in 0...length) value];
        }

        // Out of bounds, Haxe reads null and makes room to write.
        static function fetch<A>(array:Array<A>, index:Int):A return index >= 0 && index < array.length ? array[index] : throw "e";

        static function store<A>(array:Array<A>, index:Int, value:A):String {
            fetch(array, index);
            array[index] = value;
            return "()";
        }

        static function show(value:Dynamic):String {
            if (Reflect.isFunction(value)) return "<fun>";
            if (Std.isOfType(value, String) && value != "()") return '"' + StringTools.urlEncode(value) + '"';
            if (Std.isOfType(value, Either)) return Type.enumConstructor(value) + "(" + show(Type.enumParameters(value)[0]) + ")";
            if (Std.isOfType(value, List)) return "[" + (value : List<Dynamic>).map(show).join(", ") + "]";
            if (Std.isOfType(value, Array)) return "<array>";
            if (Type.typeof(value) == TObject && Reflect.hasField(value, "contents")) return "<ref>";
            if (Type.typeof(value) == TObject) return "(" + show(value.a) + ", " + show(value.b) + ")";
            return Std.string(value);
        }

        static function report(marker:String, program:() -> Dynamic):Void {
            Sys.println(marker);
            try {
                Sys.println("value " + show(program()));
            } catch (problem:Dynamic) {
                Sys.println(Std.string(problem) == "Stack overflow" ? "Stack overflow" : "error");
            }
        }

        static function main():Void {
    {programs}
        }
    }
