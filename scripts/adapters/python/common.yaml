# What the adapters for Python share. It is not an adapter by itself.
extends: ./project.yaml

run:
  extension: .py
  limit: ^limit$
  error: ^error$
  value: ^value (.+)$

syntax:
  edges: true
  escape: '\U{hex}'
  types:
    Nat: int
    Bool: bool
    fun: Callable[[{left}], {right}]
    pair: Tuple[{left}, {right}]
    Float: float
    String: str
    sum: Union[Left[{left}], Right[{right}]]
    list: List[{element}]
    ref: Cell[{element}]
    array: List[{element}]
    '?': Any
  temporary: '{x} = {value}'
  forms:
    number: ({n})
    'true': 'True'
    'false': 'False'
    variable: x{n}
    err: fail()
    apply: '{function}({argument})'
    let:
      none:
        statements: '{x} = {value}'
        expression: '{body}'
      default:
        statements: '{x}: {type} = {value}'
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
    inl: inl({value})
    inr: inr({value})
    match-sum:
      statements: |
        {fresh}_sum = {value}
        {fresh}: Any
        if isinstance({fresh}_sum, Left):
            {x} = {fresh}_sum.left
            {fresh} = {left}
        else:
            {y} = {fresh}_sum.right
            {fresh} = {right}
      expression: '{fresh}'
    nil: nil()
    cons: cons({head}, {tail})
    head: '{value}[0]'
    is-empty: (len({value}) == 0)
    match-list:
      statements: |
        {fresh}_list = {value}
        {fresh}: Any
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
