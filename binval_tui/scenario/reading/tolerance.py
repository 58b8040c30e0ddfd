"""Reading a text as it is, and mended if that goes wrong."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, Protocol, TypeVar

from pydantic import BaseModel

from binval_tui.scenario.problems import Problem, Report, ScenarioError, Source
from binval_tui.scenario.reading import mending, tree
from binval_tui.scenario.reading.reader import read_tree
from binval_tui.scenario.text import line_number_at

_HEAD_CHARACTERS = 2**20  # this much of a huge file is checked against the limits before the rest
_HUGE_CHARACTERS = 2 * _HEAD_CHARACTERS
_MOST_RETRIED_CHARACTERS = _HEAD_CHARACTERS // 4  # a longer file that is past a limit is not mended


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


def read_tolerantly(source: Source, interpret: Callable[[tree.YamlNode, Report], File]) -> File:
    """Parse a text, and interpret its tree. The text is mended only if it does not read well as it is."""
    report = _new_report(source)
    try:
        root = tree.parse(mending.with_rows_joined(source.text), report)
        file = interpret(root, report)
    except ScenarioError:
        if report.is_past_limit and len(source.text) > _MOST_RETRIED_CHARACTERS:  # too slow to try again
            raise
        return _read_mended(source, interpret)
    if file.warnings:  # “Bit #3” is valid YAML, but only its curly quotes are wrong
        with suppress(ScenarioError):
            mended_file = _read_mended(source, interpret)
            if len(mended_file.warnings) < len(file.warnings):
                return mended_file
    return file


def _new_report(source: Source) -> Report:
    """Start a report on a copy of the source, since each attempt to read it records line numbers of its own."""
    return Report(replace(source, lines={}))


def _read_mended(source: Source, interpret: Callable[[tree.YamlNode, Report], File]) -> File:
    """Mend the text, and read it.

    Indenting with tabs is accepted if all tab widths at which the file can be read give the same content.
    """
    is_huge = len(source.text) > _HUGE_CHARACTERS
    if is_huge:
        _refuse_if_head_is_past_limit(source)
    files: list[File] = []
    failures: list[_Failure] = []
    for tab_width in mending.tab_widths(source.text):
        report = _new_report(source)
        root = None
        try:
            root = tree.parse_past_colons(mending.mend(source.text, tab_width), report)  # no name keeps a huge text
            files.append(interpret(root, report))
        except ScenarioError as error:
            if is_huge and report.is_past_limit:  # too slow to try again
                raise
            failures.append(_Failure(is_unparsed=root is None, error=error))
    if not files:
        # Tell of the attempt that got furthest: one that parsed, with the fewest problems.
        best_failure = min(failures, key=lambda failure: (failure.is_unparsed, len(failure.error.problems)))
        raise best_failure.error
    file, *other_files = files
    if any(_content_of(other_file) != _content_of(file) for other_file in other_files):
        line = line_number_at(source.text, source.text.index("\t"))
        raise source.error(line, "what this file means depends on how wide a tab is. Indent with spaces.")
    return file


def _refuse_if_head_is_past_limit(source: Source) -> None:
    """Refuse a huge file whose first lines are already past a limit, so that the rest need not be mended."""
    head, _, _ = source.text[:_HEAD_CHARACTERS].rpartition("\n")
    report = _new_report(source)
    try:
        mended_head = mending.mend(head, mending.DEFAULT_TAB_WIDTH)
        root = tree.parse_past_colons(mended_head, report)
        read_tree(root, report)
    except ScenarioError:
        if report.is_past_limit:  # any other error may come from the cut
            raise


def _content_of(file: _CheckedFile) -> str:
    """Return the file's content without white space, to compare two files of it."""
    return "".join(file.document.model_dump_json().split())
