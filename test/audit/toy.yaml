# The language of toy.sh.
run:
  command: sh {dir}/toy.sh run {file}
  error: ^TypeError
  rejected: ^Rejected
  value: ^(.*)$

audit:
  annotations: sh {dir}/toy.sh list {file}
  build: sh {dir}/toy.sh build {file}
  run: sh {dir}/toy.sh run {file}
  timeout: 60
  error: ^TypeError
  rejected: ^Rejected
  crash: ^Panic
  limit: ^Out of memory
  demands: ^Deprecated
