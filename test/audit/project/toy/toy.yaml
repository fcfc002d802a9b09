# A toy language for testing the audit of a project. helper.sh describes it.
audit:
  project:
    helper: sh {dir}/helper.sh
    extensions: toy
    markers: tests.txt
    error: TypeError
