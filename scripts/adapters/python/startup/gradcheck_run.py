"""What the processes of one run of a project's tests share."""

from __future__ import annotations

import json
import os
import time

FOLDER = os.path.dirname(os.environ["GRADCHECK_SETTINGS"])
with open(os.environ["GRADCHECK_SETTINGS"], "rb") as settings_file:
    SETTINGS = json.load(settings_file)


def claim_run() -> bool:
    """Whether the calling test runner is the outermost. One that a test starts is left alone."""
    if "GRADCHECK_RUNNER" in os.environ:
        return False
    os.environ["GRADCHECK_RUNNER"] = "1"
    return True


def release_run() -> None:
    os.environ.pop("GRADCHECK_RUNNER", None)


def selection(collected: list[str]) -> set[str]:
    """The tests to run. All of them if an unknown one is wanted, such as a module that once failed to load."""
    with open(os.path.join(FOLDER, "tests.json"), "rb") as file:
        wanted = json.load(file)
    if wanted is None or not set(wanted) <= set(collected):
        return set(collected)
    return set(wanted)


def new_report() -> str | None:
    """Where a runner is to write JUnit XML; None if the user's command sees to that."""
    if not SETTINGS["reports"]:
        return None
    return os.path.join(SETTINGS["reports"], f"{time.time_ns()}-{os.getpid()}.xml")


def name_test(name: str | None) -> str | None:
    """Tells the watchers, here and in child processes, which test is running. Returns the one that was."""
    before = os.environ.pop("GRADCHECK_TEST", None)
    if name is not None:
        os.environ["GRADCHECK_TEST"] = name.replace("\0", "")
    return before
