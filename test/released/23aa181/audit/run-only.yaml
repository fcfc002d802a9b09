# The language of toy.sh.
run:
  command: sh {dir}/toy.sh run {file}
  error: ^TypeError
  rejected: ^Rejected
  value: ^(.*)$
