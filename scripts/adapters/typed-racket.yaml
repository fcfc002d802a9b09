# Typed Racket, with its default deep contracts, and Any for the dynamic type.
# It will not apply a value of type Any, so programs are written with their casts in place.
needs:
  racket: command -v racket

refuses:
  let-rec (?): &opaque a function that has passed through Any cannot be called
  dn (fun): *opaque

run:
  command: racket {file}
  extension: .rkt
  timeout: 30
  error: ^error$
  rejected: Type Checker
  value: ^value (.+)$

audit:
  run: racket {file}
  timeout: 60
  error: 'contract violation|broke its own contract|^shape-check: '
  rejected: 'Type Checker|read-syntax: |: unbound identifier'

syntax:
  terms: elaborated
  batch: 60
  escape: '\U{hex}'
  types:
    Nat: Integer
    Bool: Boolean
    Unit: Void
    fun: (-> {left} {right})
    pair: (Pairof {left} {right})
    Float: Float
    String: String
    # The sides differ in shape, since a contract cannot choose between two pairs that hold Any.
    sum: (U (Pairof 'inl {left}) (Immutable-Vector {right}))
    list: (Listof {element})
    ref: (Boxof {element})
    array: (Vectorof {element})
    '?': Any
  forms:
    number: '{n}'
    'true': '#t'
    'false': '#f'
    unit: (void)
    variable: x{n}
    err: ((inst fail {type}) '())
    fun: '(lambda ([{x} : {type}]) {body})'
    apply: ({function} {argument})
    pair: (cons {first} {second})
    split: (let* ([p {value}] [{x} (car p)] [{y} (cdr p)]) {body})
    fst: (car {value})
    snd: (cdr {value})
    let: (let ([{x} {value}]) {body})
    let-rec: '(letrec ([{x} : {type} {value}]) {body})'
    if: (if (test {condition}) {then} {else})
    up:
      '?': (forget {value})
      default: (cast {value} {type})
    dn: (cast {value} {type})
    add: (+ {left} {right})
    subtract: (- {left} {right})
    multiply: (* {left} {right})
    divide: (quotient {left} {right})
    remainder: (remainder {left} {right})
    equal: (= {left} {right})
    less: (< {left} {right})
    at-most: (<= {left} {right})
    greater: (> {left} {right})
    at-least: (>= {left} {right})
    suc: (add1 {value})
    not: (not {value})
    float: '{n}'
    float-add: (+ {left} {right})
    float-subtract: (- {left} {right})
    float-multiply: (* {left} {right})
    float-divide: (/ {left} {right})
    float-equal: (= {left} {right})
    float-less: (< {left} {right})
    float-at-most: (<= {left} {right})
    float-greater: (> {left} {right})
    float-at-least: (>= {left} {right})
    to-float: (->fl {value})
    floor: (fl->exact-integer (flfloor {value}))
    sqrt: (flsqrt {value})
    string: '"{text}"'
    concat: (string-append {left} {right})
    string-equal: (string=? {left} {right})
    string-length: (string-length {value})
    to-string: (number->string {value})
    inl: (ann (cons 'inl {value}) {type})
    inr: (ann (vector-immutable {value}) {type})
    match-sum: (let ([s {value}]) (if (pair? s) (let ([{x} (cdr s)]) {left}) (let ([{y} (vector-ref s 0)]) {right})))
    nil: (ann '() {type})
    cons: (ann (cons {head} {tail}) {type})
    match-list: (let ([l {value}]) (if (null? l) {empty} (let ([{x} (car l)] [{y} (cdr l)]) {body})))
    ref: (ann (box {value}) {type})
    read: (unbox {cell})
    write: (set-box! {cell} {value})
    array: (ann (make-vector (affordable {length}) {value}) {type})
    index: (vector-ref {array} {index})
    store: (vector-set! {array} {index} {value})
    length: (vector-length {array})
  program: '(report "{marker}" (lambda () {program}))'
  pieces:
    language: typed/racket/base
    vector: (if (immutable? value) (format "(inr, ~a)" (show (vector-ref value 0))) "<array>")
  file: |
    #lang {language}
    (require racket/flonum)

    ;; These three hide from occurrence typing what it could otherwise infer.
    (define (forget [value : Any]) : Any value)
    (define (test [condition : Boolean]) : Boolean condition)
    (define #:forall (A) (fail [none : (Listof A)]) : A (car none))

    (define (affordable [length : Integer]) : Integer
      (if (> length 100000) (raise (exn:fail:out-of-memory "" (current-continuation-marks))) length))

    (define (show [value : Any]) : String
      (cond [(pair? value) (format "(~a, ~a)" (show (car value)) (show (cdr value)))]
            [(procedure? value) "<fun>"]
            [(box? value) "<ref>"]
            [(vector? value) {vector}]
            [(string? value) (format "~s" value)]
            [(null? value) "[]"]
            [(void? value) "()"]
            [(boolean? value) (if value "true" "false")]
            [else (format "~a" value)]))

    (define (report [marker : String] [program : (-> Any)]) : Void
      (displayln marker)
      (displayln (with-handlers ([exn:fail:out-of-memory? (lambda (problem) "out of memory")]
                                 [exn:fail? (lambda (problem) "error")])
                   (string-append "value " (show (program))))))

    {programs}
