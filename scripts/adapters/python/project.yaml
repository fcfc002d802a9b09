# What the adapters for Python share to audit a project. It is not an adapter by itself.
audit:
  limit: ^(MemoryError|RecursionError)
  project:
    extensions: py
    markers: pyproject.toml setup.py setup.cfg pytest.ini tox.ini
    tool: true
    error: 'TypeError: '
