"""What python_build.py leaves in place of a source file, followed by a call of `load`.

Whether the file is imported or run, the compiled module takes its place.
"""

import importlib.machinery
import importlib.util
import os
import sys
from types import ModuleType


def load(name: str, library: str, suffix: str, python: str) -> None:
    """Runs the extension module `name`. `library` is its path from this file's folder."""
    if suffix not in importlib.machinery.EXTENSION_SUFFIXES:
        print(f"gradcheck: {name} was compiled for {python}; run it with that", file=sys.stderr, flush=True)
        os._exit(1)  # an exception could be caught, and then every variant would agree
    stand_in = sys.modules[__name__]

    def adopt(module: ModuleType) -> None:
        if module.__name__.rpartition(".")[2] != name.rpartition(".")[2]:
            return
        for key in ("__name__", "__file__", "__package__", "__path__", "__spec__"):
            if hasattr(stand_in, key):
                setattr(module, key, getattr(stand_in, key))
        sys.modules[__name__] = module

    folder = os.path.dirname(os.path.abspath(__file__))
    if __name__ == "__main__" and "." in name:  # mypyc finds a module's code through its package
        sys.path.append(os.path.normpath(folder + "/.." * name.count(".")))
    path = os.path.join(folder, library)
    loader = importlib.machinery.ExtensionFileLoader(name, path)
    spec = importlib.machinery.ModuleSpec(name, loader, origin=path)
    setattr(sys, "gradcheck_adopt", adopt)  # for a module that runs as it is created: see mypyc_adopt.c
    module = importlib.util.module_from_spec(spec)
    adopt(module)
    loader.exec_module(module)
