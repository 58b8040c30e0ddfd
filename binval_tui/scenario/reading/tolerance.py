"""Reading a text as it is, and mended if that goes wrong."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, Protocol, TypeVar

from pydantic import BaseModel

from binval_tui.scenario.problems import Problem, Report, ScenarioError, Source
from binval_tui.scenario.reading import mending, tree
from binval_tui.scenario.reading.reader import read_tree

_HEAD_CHARACTERS = 2**20  # this much of a huge file is checked against the limits before the rest
_HUGE_CHARACTERS = 2 * _HEAD_CHARACTERS
_RETRIED_CHARACTERS = _HEAD_CHARACTERS // 4  # a longer file that is past a limit is not mended


class _CheckedFile(Protocol):
    """A scenario or a talk's file, once it is read and checked."""

    @property
    def document(self) -> BaseModel: ...

    @property
    def warnings(self) -> tuple[Problem, ...]: ...


File = TypeVar("File", bound=_CheckedFile)


class _Failure(NamedTuple):
    """A reading of a mended text that went wrong."""

    is_unparsed: bool
    error: ScenarioError


def read_tolerantly(source: Source, interpret: Callable[[tree.Node, Report], File]) -> File:
    """Parse a text, and interpret its tree. It is mended only if it does not read well as it is."""
    report = Report(replace(source, lines={}))
    try:
        root = tree.parse(mending.with_rows_joined(source.text), report)
        as_it_is = interpret(root, report)
    except ScenarioError:
        if report.is_past_limit and len(source.text) > _RETRIED_CHARACTERS:  # too slow to try again
            raise
        return _read_mended(source, interpret)
    if as_it_is.warnings:  # “Bit #3” is valid YAML, but only its curly quotes are wrong
        with suppress(ScenarioError):
            mended = _read_mended(source, interpret)
            return min(as_it_is, mended, key=lambda file: len(file.warnings))
    return as_it_is


def _read_mended(source: Source, interpret: Callable[[tree.Node, Report], File]) -> File:
    """Mend the text, and read it.

    Indenting with tabs is accepted if all tab widths at which the file can be read give the same content.
    """
    is_huge = len(source.text) > _HUGE_CHARACTERS
    if is_huge:
        _refuse_if_head_is_past_limit(source)
    readings: list[File] = []
    failures: list[_Failure] = []
    for width in mending.tab_widths(source.text):
        report = Report(replace(source, lines={}))
        root = None
        try:
            root = tree.parse_past_colons(mending.mend(source.text, width), report)
            readings.append(interpret(root, report))
        except ScenarioError as error:
            if is_huge and report.is_past_limit:  # too slow to try again
                raise
            failures.append(_Failure(is_unparsed=root is None, error=error))
    if not readings:
        furthest = min(failures, key=lambda failure: (failure.is_unparsed, len(failure.error.problems)))
        raise furthest.error
    if any(_meaning(other) != _meaning(readings[0]) for other in readings[1:]):
        line = source.text.count("\n", 0, source.text.index("\t")) + 1
        raise source.error(line, "what this file means depends on how wide a tab is. Indent with spaces.")
    return readings[0]


def _refuse_if_head_is_past_limit(source: Source) -> None:
    """Refuse a huge file whose first lines are already past a limit, so that the rest need not be mended."""
    head, _, _ = source.text[:_HEAD_CHARACTERS].rpartition("\n")
    report = Report(replace(source, lines={}))
    try:
        mended = mending.mend(head, mending.tab_widths(head)[0])
        read_tree(tree.parse_past_colons(mended, report), report)
    except ScenarioError:
        if report.is_past_limit:  # any other error may come from the cut
            raise


def _meaning(file: _CheckedFile) -> str:
    """The file's content without white space, to compare two readings of it."""
    return "".join(file.document.model_dump_json().split())
