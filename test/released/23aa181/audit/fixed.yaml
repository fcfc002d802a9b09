# A lister that prints every key of the released JSON.
run:
  command: sh {dir}/toy.sh run {file}
  value: ^(.*)$

audit:
  annotations: cat {dir}/fixed.json
  run: sh {dir}/toy.sh run {file}
  error: ^TypeError
