# beartype's import hook, which checks arguments, results and annotated assignments. It is for audits only.
# Debian 12 has no package of it, so it must be installed in the project's Python.
extends: python/project.yaml

audit:
  annotations: sh {dir}/python/python-with.sh beartype {dir}/python/python_annotations.py object {file}
  build: sh {dir}/python/python-with.sh beartype {dir}/python/python_build.py beartype {file}
  run: sh {dir}/python/python-with.sh beartype {file}
  timeout: 30
  error: '^beartype\.roar\.Beartype[A-Za-z]*Violation: '
  project:
    helper: sh {dir}/python/project.sh beartype
    error: 'Beartype[A-Za-z]*Violation'
