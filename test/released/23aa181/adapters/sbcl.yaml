# Common Lisp as SBCL compiles it at default safety, where it treats declarations as assertions.
# The dynamic type is T, and the unit is a keyword, since NIL is false.
needs:
  sbcl: command -v sbcl

shared:
  # Unlike --script, this survives an exhausted stack.
  sbcl: &sbcl sbcl --noinform --disable-ldb --no-sysinit --no-userinit --non-interactive --load {file}
  limit: &limit ^ *(Control stack|Binding stack|Heap) exhausted
  crash: &crash ^(Memory fault|fatal error encountered in SBCL|Unhandled SB-INT.BUG| *failed AVER)
  rejected: &rejected READ error during|^; caught ERROR

run:
  command: *sbcl
  extension: .lisp
  timeout: 30
  limit: *limit
  crash: *crash
  error: ^error$
  rejected: *rejected
  diverges: ^timeout$
  value: ^value (.+)$

audit:
  run: *sbcl
  timeout: 30
  limit: *limit
  crash: *crash
  rejected: *rejected
  error: ^Unhandled [A-Z:-]*TYPE-ERROR

syntax:
  terms: surface
  batch: 100
  edges: true
  escape: '" {code} "'
  types:
    Nat: integer
    Bool: boolean
    Unit: keyword
    fun: (function ({left}) {right})
    pair: (cons {left} {right})
    Float: double-float
    String: string
    sum: (or (cons (eql :inl) {left}) (cons (eql :inr) {right}))
    list: list
    ref: cell
    array: simple-vector
    '?': t
  forms:
    number: '{n}'
    'true': t
    'false': nil
    unit: :unit
    variable: x{n}
    err: (error "e")
    fun:
      '?': (lambda ({x}) {body})
      default: (lambda ({x}) (declare (type {type} {x})) {body})
    apply: (funcall {function} {argument})
    pair: (cons {first} {second})
    split: (destructuring-bind ({x} . {y}) {value} {body})
    fst: (car {value})
    snd: (cdr {value})
    let:
      none: (let (({x} {value})) {body})
      default: (let (({x} {value})) (declare (type {type} {x})) {body})
    let-rec: >-
      (labels (({x} ({parameter}) (declare (type {domain} {parameter}))
      (let (({x} (function {x}))) (the {result} {definition}))))
      (let (({x} (function {x}))) {body}))
    if: (if {condition} {then} {else})
    and: (and {left} {right})
    or: (or {left} {right})
    ascribe: (the {type} {value})
    add: (+ {left} {right})
    subtract: (- {left} {right})
    multiply: (* {left} {right})
    divide: (values (truncate {left} {right}))
    remainder: (rem {left} {right})
    equal: (= {left} {right})
    less: (< {left} {right})
    at-most: (<= {left} {right})
    greater: (> {left} {right})
    at-least: (>= {left} {right})
    suc: (1+ {value})
    not: (not {value})
    float: '{digits}d{exponent}'
    float-add: (+ {left} {right})
    float-subtract: (- {left} {right})
    float-multiply: (* {left} {right})
    float-divide: (/ {left} {right})
    float-equal: (= {left} {right})
    float-less: (< {left} {right})
    float-at-most: (<= {left} {right})
    float-greater: (> {left} {right})
    float-at-least: (>= {left} {right})
    to-float: (float {value} 1d0)
    floor: (values (floor {value}))
    sqrt: (sqrt {value})
    string: (text "{text}")
    concat: (concatenate 'string {left} {right})
    string-equal: (string= {left} {right})
    string-length: (length {value})
    to-string: (format nil "~d" (+ {value}))
    inl: (cons :inl {value})
    inr: (cons :inr {value})
    match-sum: (let ((s {value})) (ecase (car s) (:inl (let (({x} (cdr s))) {left})) (:inr (let (({y} (cdr s))) {right}))))
    nil: nil
    cons: (cons {head} {tail})
    is-empty: (endp {value})
    match-list: (let ((l {value})) (if (endp l) {empty} (let (({x} (first l)) ({y} (rest l))) {body})))
    ref: (make-cell :value {value})
    read: (cell-value {cell})
    write: (progn (setf (cell-value {cell}) {value}) :unit)
    array: (make-array {length} :initial-element {value})
    index: (svref {array} {index})
    store: (progn (setf (svref {array} {index}) {value}) :unit)
    length: (length {array})
    is-nat: (integerp {value})
    is-fun: (functionp {value})
    is-float: (floatp {value})
    is-string: (stringp {value})
  program: (observe "{marker}" '(lambda () {program}))
  file: |
    (defstruct cell value)

    ;; Joins strings and the codes of characters.
    (defun text (&rest pieces)
      (format nil "~{~a~}" (mapcar (lambda (piece) (if (integerp piece) (code-char piece) piece)) pieces)))

    (defun show-character (character)
      (if (and (standard-char-p character) (alphanumericp character)) character (format nil "\\~d;" (char-code character))))

    (defun show (value)
      (typecase value
        (cons (format nil "(~a, ~a)" (show (car value)) (show (cdr value))))
        (function "<fun>")
        (boolean (if value "true" "false"))
        ((eql :unit) "()")
        (string (format nil "\"~{~a~}\"" (map 'list #'show-character value)))
        (cell "<ref>")
        (vector "<array>")
        (t (princ-to-string value))))

    ;; A conflict of types is only a warning, and an error if the code is reached.
    (defun compile-quietly (source)
      (handler-bind (((or warning sb-ext:compiler-note) #'muffle-warning))
        (compile nil source)))

    ;; Tail calls take no stack, so a loop needs a time-out, or it would hold up its batch.
    (defun observe (marker source)
      (write-line marker)
      (finish-output)
      (write-line
       (handler-case (let ((program (compile-quietly source)))
                       (sb-ext:with-timeout 2 (format nil "value ~a" (show (funcall program)))))
         (sb-ext:timeout () "timeout")
         (sb-sys:memory-fault-error () "Memory fault")
         (sb-int:bug (problem) (format nil "Unhandled SB-INT:BUG ~a" problem))
         (storage-condition () "Control stack exhausted")
         (error () "error")))
      (finish-output))

    {programs}
