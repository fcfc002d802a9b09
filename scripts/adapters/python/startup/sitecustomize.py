"""Python loads this as it starts, in every process of a project's tests; see ../project_test.py."""

import importlib.machinery
import importlib.util
import os
import sys


def load_hidden_namesake() -> None:
    """Runs the sitecustomize that Python would have run without this one."""
    here = os.path.dirname(__file__)
    spec = importlib.machinery.PathFinder.find_spec(__name__, [folder for folder in sys.path if folder != here])
    if spec and spec.loader:
        spec.loader.exec_module(importlib.util.module_from_spec(spec))


if "GRADCHECK_SETTINGS" in os.environ:
    import gradcheck_imports

    gradcheck_imports.install()
load_hidden_namesake()
