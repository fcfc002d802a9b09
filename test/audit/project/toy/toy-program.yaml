# The toy language, with a command for a single program.
extends: toy.yaml
audit:
  annotations: sh {dir}/program.sh list {file}
  run: sh {dir}/program.sh run {file}
