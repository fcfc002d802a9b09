# Shallow Typed Racket (8.7 or later), which checks only outermost shapes, with Any for the dynamic type.
extends: typed-racket

refuses: !remove

syntax:
  types:
    sum: (U (Pairof 'inl {left}) (Pairof 'inr {right}))
  forms:
    inr: (ann (cons 'inr {value}) {type})
    match-sum: (let ([s {value}]) (if (eq? (car s) 'inl) (let ([{x} (cdr s)]) {left}) (let ([{y} (cdr s)]) {right})))
  pieces:
    language: typed/racket/base/shallow
    vector: '"<array>"'
