# The toy language with its checks turned on.
extends: toy.yaml
audit:
  project:
    tool: true
