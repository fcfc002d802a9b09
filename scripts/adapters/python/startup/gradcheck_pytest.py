"""A plugin for pytest that selects tests, names the running one, and asks for JUnit XML.

Run as a program, it is the command `pytest`. PYTEST_DONT_REWRITE
"""

from __future__ import annotations

import importlib
import os
import sys
from typing import Any, Iterator

import gradcheck_run

pytest = importlib.import_module("pytest")


def junit_name(item: Any) -> str:
    path, bracket, parameters = item.nodeid.partition("[")
    file, *names = path.split("::")
    prefix = getattr(item.config.option, "junitprefix", None)
    *classes, name = [part for part in (prefix, file.replace("/", ".").removesuffix(".py"), *names) if part]
    return f"{'.'.join(classes)}::{name}{bracket}{parameters}"


class Outermost:
    @pytest.hookimpl(trylast=True)  # type: ignore[misc]
    def pytest_collection_modifyitems(self, items: list[Any]) -> None:
        chosen = gradcheck_run.selection([junit_name(item) for item in items])
        items[:] = [item for item in items if junit_name(item) in chosen]

    @pytest.hookimpl(hookwrapper=True)  # type: ignore[misc]
    def pytest_runtest_protocol(self, item: Any) -> Iterator[None]:
        """A pytest that the test itself starts gets only the user's options."""
        options = os.environ.get("PYTEST_ADDOPTS", "")
        os.environ["PYTEST_ADDOPTS"] = options.replace(gradcheck_run.SETTINGS["pytest_options"], "")
        gradcheck_run.name_test(junit_name(item))
        yield
        os.environ["PYTEST_ADDOPTS"] = options
        gradcheck_run.name_test(None)

    @pytest.hookimpl(hookwrapper=True)  # type: ignore[misc]
    def pytest_fixture_setup(self, fixturedef: Any) -> Iterator[None]:
        """A fixture that tests share belongs to none of them."""
        if fixturedef.scope == "function":
            yield
            return
        test = gradcheck_run.name_test(None)
        yield
        gradcheck_run.name_test(test)

    def pytest_unconfigure(self) -> None:
        gradcheck_run.release_run()


@pytest.hookimpl(tryfirst=True)  # type: ignore[misc]
def pytest_configure(config: Any) -> None:
    is_worker = hasattr(config, "workerinput")  # of pytest-xdist
    if not is_worker and not gradcheck_run.claim_run():
        return
    config.pluginmanager.register(Outermost())
    config.option.maxfail = 0  # a test that did not run cannot be compared
    # A temporary folder's name may show in a failure, which must read the same in every run.
    config.option.basetemp = config.option.basetemp or os.path.join(gradcheck_run.FOLDER, "tmp")
    config.option.xmlpath = gradcheck_run.new_report() or getattr(config.option, "xmlpath", None)


if __name__ == "__main__":
    if sys.path[0] == os.getcwd():  # `python -m` put it there, as `pytest` does not
        del sys.path[0]
    sys.exit(pytest.main())
