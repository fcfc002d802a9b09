"""Makes unittest's runner select tests, name the running one, and write JUnit XML."""

from __future__ import annotations

import re
from typing import Any, Iterator

import gradcheck_run

NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def junit_name(test: Any) -> str:
    """A subtest has its test's name. A failed fixture's id is as `setUpClass (module.Class)`."""
    identity = getattr(test, "test_case", test).id()
    fixture = re.fullmatch(r"(\w+) \((.*)\)", identity)
    if fixture:
        return f"{fixture[2]}::{fixture[1]}"
    owner, _, name = identity.rpartition(".")
    return f"{owner}::{name}"


def cases_in(test: Any) -> Iterator[Any]:
    if not hasattr(test, "addTest"):
        yield test
        return
    for part in test:
        yield from cases_in(part)


def selected(suite: Any) -> Any:
    cases = list(cases_in(suite))
    chosen = gradcheck_run.selection([junit_name(case) for case in cases])
    wanted = [case for case in cases if junit_name(case) in chosen]
    if len(wanted) == len(cases):
        return suite
    return type(suite)(wanted)


def exception_in(traceback: str) -> str:
    """What follows the last frame."""
    last_frame = traceback.rpartition('\n  File "')[2]
    found = re.search(r"\n(\S.*)", last_frame, re.DOTALL)
    return (found[1] if found else traceback).strip()


def write_report(path: str, started: list[str], result: Any) -> None:
    from xml.etree import ElementTree  # here, since most processes that import unittest write no report

    suite = ElementTree.Element("testsuite", name="unittest")
    cases: dict[str, ElementTree.Element] = {}

    def case_named(name: str) -> ElementTree.Element:
        if name not in cases:
            owner, _, own = NOT_XML.sub("?", name).partition("::")
            cases[name] = ElementTree.SubElement(suite, "testcase", classname=owner, name=own)
        return cases[name]

    for name in started:
        case_named(name)
    surprises = [(test, "unexpected success") for test in result.unexpectedSuccesses]
    for tag, outcomes in (("error", result.errors), ("failure", result.failures + surprises),
                          ("skipped", result.skipped + result.expectedFailures)):
        for test, text in outcomes:
            text = NOT_XML.sub("?", str(text))
            ElementTree.SubElement(case_named(junit_name(test)), tag, message=exception_in(text)).text = text
    ElementTree.ElementTree(suite).write(path, encoding="utf-8")


def naming_tests(base: Any, started: list[str]) -> Any:
    """A class of results like `base`, which notes each test that starts."""
    def start(result: Any, test: Any) -> None:
        started.append(junit_name(test))
        gradcheck_run.name_test(started[-1])
        base.startTest(result, test)

    def stop(result: Any, test: Any) -> None:
        base.stopTest(result, test)
        gradcheck_run.name_test(None)

    return type(base.__name__, (base,), {"startTest": start, "stopTest": stop})


def extend(runner_class: Any) -> None:
    plain_run = runner_class.run

    def run(runner: Any, test: Any) -> Any:
        if not isinstance(runner.resultclass, type) or not gradcheck_run.claim_run():
            return plain_run(runner, test)
        started: list[str] = []
        runner.resultclass = naming_tests(runner.resultclass, started)
        runner.failfast = False  # a test that did not run cannot be compared
        try:
            result = plain_run(runner, selected(test))
        finally:
            gradcheck_run.release_run()
        report = gradcheck_run.new_report()
        if report:
            write_report(report, started, result)
        return result

    runner_class.run = run
