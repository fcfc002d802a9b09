# Plain CPython, where annotations matter only to code that reads them, such as dataclasses. It is for audits only.
extends: python/project.yaml

needs:
  python3: command -v python3

audit:
  annotations: sh {dir}/python/python-with.sh sys {dir}/python/python_annotations.py object {file}
  run: sh {dir}/python/python-with.sh sys {file}
  timeout: 30
  error: '^TypeError: '
  project:
    helper: sh {dir}/python/project.sh python
    default: true
    tool: false
